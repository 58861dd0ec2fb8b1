#include "store/plan.h"

#include <math.h>

const char *const CHART_STYLE_NAMES[] = {"screen", "column", "page", NULL};

void plan_release(Plan *plan) {
    FOR_EACH (instance, plan->instances)
        qap_instance_free(instance->data);
    arena_release(&plan->arena);
    *plan = (Plan){0};
}

int plan_run_count(const Plan *plan) {
    int count = 0;
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        count += seeds_of_cell(plan, cell)->count;
    return count;
}

int plan_add_seed_set(Plan *plan) {
    *PUSH(&plan->arena, plan->seed_sets) = (SeedSet){NEW(&plan->arena, bool, plan->seeds.count), 0};
    return plan->seed_sets.count - 1;
}

double checkpoint_of(const Plan *plan, int cell, int column) {
    const double value = instance_of_cell(plan, cell)->checkpoints[column];
    const double limit = budget_limit(&plan->cells[cell].budget, plan->unit);
    if (limit == 0)
        return value;
    if (isinf(value))
        return limit;
    return value > limit ? NAN : value;
}
