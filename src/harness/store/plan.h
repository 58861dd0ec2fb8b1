/* A plan is a spec with everything resolved. Its runs are numbered by instance, then variant, then seed. */
#ifndef STORE_PLAN_H
#define STORE_PLAN_H

#include "solver/solver.h"

enum { PLAN_MAX_RUNS = 10000000, PLAN_MAX_CELLS = 1000000, PLAN_MAX_CHECKPOINTS = 1000 };

typedef struct {
    const char *name;
    int n;
    uint64_t digest;
    bool has_best_known;
    int64_t best_known;
    qap_budget budget;
    double *checkpoints; /* by column; NAN beyond the budget, infinite for "the end of the run" */
    qap_instance *data;  /* NULL in a plan read from a folder */
} PlanInstance;

typedef struct {
    const char *name;
    Strings values;
} Axis;

typedef struct {
    const char *label; /* the name, then the grid's values */
    int *coordinates;  /* by axis: the index of its value, or -1 */

} PlanVariant;

/* One variant on one instance. A run's identity is its cell's identity and its seed. */
typedef struct {
    Identity identity;
    const Solver *solver;
} PlanCell;

/* Runs that 1.0.0 stored under `former` are those of the cell that is now `current`. */
typedef struct {
    Identity former, current;
} Alias;

typedef struct {
    int instance;
    double checkpoint, average, best; /* NAN where not given */
} Published;

typedef struct {
    Arena arena;
    const char *name, *spec_path, *spec_text;

    Unit unit;
    int baseline;
    double target_gap; /* percent, or NAN */
    Strings columns;   /* the checkpoints as written */
    LIST(uint64_t) seeds;
    LIST(Axis) axes;
    LIST(PlanInstance) instances;
    LIST(PlanVariant) variants;
    PlanCell *cells;
    LIST(Alias) aliases;
    LIST(Published) published;
} Plan;

void plan_release(Plan *plan);

static inline int plan_cell_count(const Plan *plan) {
    return plan->instances.count * plan->variants.count;
}

static inline int plan_run_count(const Plan *plan) {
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

#endif
