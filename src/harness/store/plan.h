/* A plan is a spec with everything resolved. Its runs are numbered by instance, then variant, then seed.
 * A cell need not have every seed, so not every number is a run. */
#ifndef STORE_PLAN_H
#define STORE_PLAN_H

#include "catalogue/locate.h"
#include "solver/solver.h"

#include <math.h>

enum { PLAN_MAX_RUNS = 10000000, PLAN_MAX_CELLS = 1000000, PLAN_MAX_CHECKPOINTS = 1000 };

typedef struct {
    const char *name;
    int n;
    uint64_t digest;
    bool has_best_known;
    int64_t best_known;
    CostUnit unit;
    Strings firms, sites; /* empty without names */
    const char *group;
    double *checkpoints; /* by column; see checkpoint_of */
    qap_instance *data;  /* NULL in a plan read from a folder */
} PlanInstance;

/* Parameters that move together are one axis, such as "I1+I2" with the value "20 & 300". Each of them is a
 * part, with its own value for each of the axis's. */
typedef struct Axis {
    const char *name;
    Strings values;
    LIST(struct Axis) parts; /* empty for a single parameter */
} Axis;

/* Beside a grid, the named variants are one more axis. */
#define NAMES_AXIS "variant"

typedef struct {
    const char *label;  /* the name, then the grid's values */
    int *coordinates;   /* by axis: the index of its value, or -1 */
    bool is_repeatable; /* the spec says so of its command */
} PlanVariant;

/* One variant on one instance. A run's identity is its cell's identity and its seed. */
typedef struct {
    Identity identity;
    const Solver *solver;
    qap_budget budget;
    int seed_set;
} PlanCell;

/* Some of the plan's seeds. */
typedef struct {
    bool *has; /* by their position */
    int count;
} SeedSet;

/* Runs that 1.0.0 stored under `former` are those of the cell that is now `current`. */
typedef struct {
    Identity former, current;
} Alias;

/* By the former identity, for qsort and bsearch. */
int alias_order(const void *left, const void *right);

/* Whether replaying showed that another build's runs of a cell are those that the plan's build makes. */
typedef struct {
    Identity cell;
    uint64_t build;
    bool agrees;
} Replay;

/* Someone else's figures, with gaps turned into costs. NAN where not given. */
typedef struct {
    int instance;
    const char *algorithm;
    double checkpoint; /* NAN for the end of their runs */
    double average, best;
    double hits, runs, seconds;
} Published;

static inline bool same_figure(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

/* The name for figures that come without one. */
#define UNNAMED_ALGORITHM "published"

/* A reference or a config, as it was when the spec was read. */
typedef struct {
    const char *name; /* as the spec writes it */
    const char *file; /* the last part of its path */
    bool is_config;
    const char *bytes;
    size_t size;
} InputFile;

typedef LIST(InputFile) InputFiles;

typedef enum { STYLE_SCREEN, STYLE_COLUMN, STYLE_PAGE, STYLE_COUNT } ChartStyle;
extern const char *const CHART_STYLE_NAMES[];

/* What gaps.tex and table.tex show. */
typedef struct {
    bool gap;
    bool hits;
    bool time;
    bool are_chosen; /* without `columns`, the report chooses */
    double width;    /* in points; 0 for the default */
} TableOptions;

typedef struct {
    Arena arena;
    int format; /* of the file that it was read from, or 0 */
    const char *name, *spec_path, *spec_text;

    Unit unit;
    int baseline;
    double target_gap; /* percent, or NAN */
    Strings columns;   /* the checkpoints as written */
    ChartStyle chart_style;
    TableOptions tables;
    LIST(uint64_t) seeds; /* of any cell */
    LIST(SeedSet) seed_sets;
    LIST(Axis) axes;
    LIST(PlanInstance) instances;
    LIST(PlanVariant) variants;
    PlanCell *cells;
    LIST(Alias) aliases;
    uint64_t build; /* that made the plan; 0 if it is unknown, or there were several */
    LIST(Replay) replays;
    LIST(Published) published;
    InputFiles inputs; /* empty in a plan read from a folder; see inputs.h */
} Plan;

/* Without checkpoints yet. */
PlanInstance instance_from(const Located *located);

void plan_release(Plan *plan);

static inline int plan_cell_count(const Plan *plan) {
    return plan->instances.count * plan->variants.count;
}

/* The parameters that vary, each once: the axes, with those of several parameters taken apart. */
Strings plan_varied_names(Arena *arena, const Plan *plan);

/* The value of one of them as the spec writes it; empty if the variant is not on that axis. */
const char *plan_varied_value(const Plan *plan, const PlanVariant *variant, const char *name);

int plan_run_count(const Plan *plan);

/* Returns the position of a new set without seeds. */
int plan_add_seed_set(Plan *plan);

/* The value of a column for one cell: NAN beyond its budget, infinite for "the end of the run". */
double checkpoint_of(const Plan *plan, int cell, int column);

/* How many run numbers there are. */
static inline int plan_slot_count(const Plan *plan) {
    return plan_cell_count(plan) * plan->seeds.count;
}

static inline int plan_cell(const Plan *plan, int instance, int variant) {
    return instance * plan->variants.count + variant;
}

static inline int cell_of_run(const Plan *plan, int run) {
    return run / plan->seeds.count;
}

static inline uint64_t seed_of_run(const Plan *plan, int run) {
    return plan->seeds.items[run % plan->seeds.count];
}

static inline const SeedSet *seeds_of_cell(const Plan *plan, int cell) {
    return &plan->seed_sets.items[plan->cells[cell].seed_set];
}

static inline bool plan_has_run(const Plan *plan, int run) {
    return seeds_of_cell(plan, cell_of_run(plan, run))->has[run % plan->seeds.count];
}

static inline PlanInstance *instance_of_cell(const Plan *plan, int cell) {
    return &plan->instances.items[cell / plan->variants.count];
}

static inline PlanVariant *variant_of_cell(const Plan *plan, int cell) {
    return &plan->variants.items[cell % plan->variants.count];
}

static inline const SolverKind *kind_of_cell(const Plan *plan, int cell) {
    return plan->cells[cell].solver->kind;
}

static inline bool counts_in(const Plan *plan, int cell, Unit unit) {
    return unit == UNIT_SECONDS || kind_of_cell(plan, cell)->counts_steps;
}

/* Where a cell's budget ends in the plan's unit; infinite if it has no limit there. */
double end_of_budget(const Plan *plan, int cell);

/* The first unit in which every budget has a limit. */
Unit plan_common_unit(const Plan *plan, Unit otherwise);

/* For a plan that names no checkpoints: one column for the end of each variant's budget if all instances
 * share those, otherwise one called "final". It also allocates the instances' checkpoints. */
void plan_add_final_columns(Plan *plan);

#endif
