/* The stages that turn a spec's nodes into a plan, in the order in which they run. */
#ifndef SPEC_EXPANSION_H
#define SPEC_EXPANSION_H

#include "solver/algorithm_solver.h"
#include "spec/grid.h"
#include "spec/spec.h"

typedef struct {
    const Node *keys[OVERRIDE_KEY_COUNT];
    Bindings bindings;
    bool *to_instance;
    bool *to_family;
} Override;

/* Where one of the plan's instances comes from. */
typedef struct {
    const Node *node;
    const char *first_name;
    const char *path; /* that the name comes from, or NULL */
    bool states_best_known;
} InstanceSource;

/* Many cells share a program, which is read only once. */
typedef struct {
    Strings files;
    uint64_t digest;
    uint64_t stamp;
} DigestedFiles;

typedef struct {
    Plan *plan;
    Arena *arena; /* the plan's */
    const char *folder;
    SolverPlace solvers;
    const Node *root;
    const Node *keys[SPEC_KEY_COUNT];
    Strings placeholders; /* in any command */
    LIST(Family) families;
    LIST(InstanceSource) sources;
    LIST(Override) overrides;
    GridPoint baseline;
    Points points; /* by variant; those of a family stand together */

    DefaultSettings defaults;
    LIST(DigestedFiles) digests;
    bool warned_of_rounding;
    LIST(const Node *) warned_of_dots;
    qap_error *error;
} Expansion;

/* What one cell's solver is made from. */
typedef struct {
    Arena *scratch;
    const Family *family;
    const PlanInstance *instance;
    const qap_budget *budget;
    Bindings values;
} CellRequest;

typedef struct {
    const Solver *solver;
    const char *former_identity; /* see former.h; may be NULL */
} Resolved;

/* Three series of the stages below: up to the instances, up to the baseline, and from the budgets on. */
bool begin_expansion(Expansion *expansion, const char *path, const char *text, SolverPlace place, Plan *plan,
                     qap_error *error);
bool read_grid(Expansion *expansion);
bool resolve_variants(Expansion *expansion);

bool read_families(Expansion *expansion);
bool read_instances(Expansion *expansion);
bool tell_instances_apart(Expansion *expansion);
bool read_best_known(Expansion *expansion);
bool read_groups(Expansion *expansion);
bool read_overrides(Expansion *expansion);
bool read_dimensions(Expansion *expansion);
bool read_exclusions(Expansion *expansion);
bool find_baseline(Expansion *expansion);
bool choose_points(Expansion *expansion);
bool make_variants(Expansion *expansion);
bool make_axes(Expansion *expansion);
bool read_seeds(Expansion *expansion);
bool read_budgets(Expansion *expansion);
bool read_checkpoints(Expansion *expansion);
bool resolve_cells(Expansion *expansion);
bool read_published(Expansion *expansion);
bool read_nightly(Expansion *expansion);

enum { MOST_CONFIRMATION_SEEDS = 100000 };

typedef struct {
    const Node *keys[TUNE_KEY_COUNT];
    int64_t runs;
    int64_t confirmation_seeds; /* 0 if not given */
} TuneKeys;

/* Fails without the key `tune`. */
bool read_tune_keys(const Expansion *expansion, TuneKeys *tune);

bool override_applies(const Expansion *expansion, const Override *override, int instance,
                      const Family *family);

/* Each marks what the names or patterns match. Each must match one. */
bool mark_instances(const Expansion *expansion, const Node *patterns, bool *marked);

bool mark_families(const Expansion *expansion, const Node *patterns, bool *marked);

/* The parameters that some family has a list for. `name` must be among them. */
Strings listed_parameters(const Expansion *expansion);
bool expect_listed(const Expansion *expansion, const Node *name, const Strings *listed);

/* The point of the grid that has the config's own values. */
bool find_configs_point(const Expansion *expansion, const Family *family, GridPoint *point);

/* Whether its algorithm accepts the point on every instance. If not, `blame` names the reason. */
bool point_is_possible(const Expansion *expansion, GridPoint point, Blame *blame);

/* The first of the spec's own seeds, and their number. */
bool read_first_seed(Expansion *expansion, uint64_t *first, int *count);

bool read_family_budget(const Expansion *expansion, int instance, const Family *family, qap_budget *budget);

static inline const Family *family_of_cell(const Expansion *expansion, int cell) {
    return expansion->points.items[cell % expansion->plan->variants.count].family;
}

/* Refuses a plan that would be too large, blaming `node`. */
bool check_plan_size(const Expansion *expansion, const Node *node, int instances);

/* Whether a parameter of the spec or of an override reaches the family's solver. */
bool family_takes(const Family *family, const Binding *binding);

/* Names the instance at the end of the message; always false. */
static inline bool for_instance(const PlanInstance *instance, qap_error *error) {
    const qap_error cause = *error;
    return bad_input(error, "%s (for %s, n = %d)", cause.message, instance->name, instance->n);
}

/* Checks the form of the family's command, and notes its placeholders. */
bool read_command(Expansion *expansion, const Family *family);

bool command_uses(const Family *family, const char *placeholder);

bool resolve_command(Expansion *expansion, const CellRequest *request, Resolved *resolved);

/* One of our algorithms as another build of qapbench has it. That is a command like any other. */
bool resolve_other_build(Expansion *expansion, const CellRequest *request, const char *program,
                         const char *folder, Resolved *resolved);

#endif
