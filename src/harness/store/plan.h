/* A plan is a spec with everything resolved. Its runs are numbered by instance, then variant, then seed. */
#ifndef STORE_PLAN_H
#define STORE_PLAN_H

#include "search/settings.h"
#include "system/hash.h"
#include "system/strings.h"

#include <qap/solve.h>

enum { PLAN_MAX_RUNS = 10000000, PLAN_MAX_CELLS = 1000000, PLAN_MAX_CHECKPOINTS = 1000 };

typedef enum { UNIT_ITERATIONS, UNIT_STEPS, UNIT_SECONDS, UNIT_COUNT } Unit;
extern const char *const UNIT_NAMES[];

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

/* Another solver. */
typedef struct {
    const char *path, *folder;
    Strings files;   /* the program and what it depends on */
    uint64_t digest; /* of their contents */
} Program;

typedef struct {
    const char *label;      /* the name, then the grid's values */
    int *coordinates;       /* by axis: the index of its value, or -1 */
    const Program *program; /* NULL for our own solver */
} PlanVariant;

/* How to call a program for one instance. Only {instance} and {seed} are left to fill in. */
typedef struct {
    Strings arguments;
    double cpu_seconds, wall_seconds, memory_mb; /* limits; 0 means none */
} Call;

/* One variant on one instance. A run's identity is its cell's identity and its seed. */
typedef struct {
    Identity identity;
    Settings settings;
    const Call *call; /* NULL for our own solver */
} PlanCell;

typedef struct {
    int instance;
    double checkpoint, average, best; /* NAN where not given */
} Published;

typedef struct {
    Arena arena;
    const char *name, *spec_path, *spec_text;
    int revision;
    Unit unit;
    int baseline;
    double target_gap; /* percent, or NAN */
    Strings columns;   /* the checkpoints as written */
    LIST(uint64_t) seeds;
    LIST(Axis) axes;
    LIST(PlanInstance) instances;
    LIST(PlanVariant) variants;
    PlanCell *cells;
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

/* 0 where there is none. */
double budget_limit(const qap_budget *budget, Unit unit);
double progress_in(const qap_progress *progress, Unit unit);

/* Such as "iterations=2500 target=578". Identities are hashed from it, so it must not change. */
const char *budget_text(Arena *arena, const qap_budget *budget);

/* A choice's name or a number. */
const char *setting_text(Arena *arena, const Settings *settings, int index);

/* name=value for each parameter that differs from `defaults`. */
Strings changed_settings(Arena *arena, const Settings *settings, const Settings *defaults);

/* The shortest text that reads back as the same number. */
const char *exact_text(Arena *arena, double value);

bool program_digest(const Program *program, uint64_t *digest, qap_error *error);

#endif
