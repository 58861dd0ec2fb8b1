/* The stages that turn a spec's nodes into a plan, in the order in which they run. */
#ifndef SPEC_EXPANSION_H
#define SPEC_EXPANSION_H

#include "solver/algorithm_solver.h"
#include "spec/bindings.h"
#include "spec/keys.h"
#include "spec/spec.h"

/* One entry of `variants`, before it is crossed with the grid. */
typedef struct {
    const char *name;
    const Node *keys[VARIANT_KEY_COUNT];
    Bindings config;
    Bindings bindings; /* the config's, then the spec's, then its own */
    int points;        /* of its grid */
    int *variant_at;   /* by point; points that differ only on axes that their solver lacks share a variant */
} Family;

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
    LIST(const Family *) family_of_variant;
    DefaultSettings defaults;
    LIST(DigestedFiles) digests;
    bool warned_of_rounding;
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
    const char *former_identity; /* the solver's part of it in 1.0.0; may be NULL */
} Resolved;

bool read_families(Expansion *expansion);
bool read_instances(Expansion *expansion);
bool tell_instances_apart(Expansion *expansion);
bool read_best_known(Expansion *expansion);
bool read_groups(Expansion *expansion);
bool read_overrides(Expansion *expansion);
bool expand_grid(Expansion *expansion);
bool find_baseline(Expansion *expansion);
bool read_seeds(Expansion *expansion);
bool read_budgets(Expansion *expansion);
bool read_checkpoints(Expansion *expansion);
bool resolve_cells(Expansion *expansion);
bool read_published(Expansion *expansion);
bool read_nightly(Expansion *expansion);

bool override_applies(const Expansion *expansion, const Override *override, int instance,
                      const Family *family);

/* Marks the instances that names or patterns match. Each must match one. */
bool mark_instances(const Expansion *expansion, const Node *patterns, bool *marked);

/* A point's label. With `all_axes`, also with those that its solver lacks. */
const char *label_of_point(const Expansion *expansion, Arena *arena, const Family *family, int point,
                           bool all_axes);

static inline const Family *family_of_cell(const Expansion *expansion, int cell) {
    return expansion->family_of_variant.items[cell % expansion->plan->variants.count];
}

/* Refuses a plan that would be too large, blaming `node`. */
bool check_plan_size(const Expansion *expansion, const Node *node, int instances);

static inline bool family_is_command(const Family *family) {
    return family->keys[VARIANT_COMMAND] != NULL;
}

/* Whether a parameter of the spec or of an override reaches the family's solver. */
bool family_takes(const Family *family, const Binding *binding);

/* A family's bindings at one point of its grid, with single values. */
Bindings family_values(Arena *arena, const Family *family, int point);

/* Names the instance at the end of the message; always false. */
bool for_instance(const PlanInstance *instance, qap_error *error);

#endif
