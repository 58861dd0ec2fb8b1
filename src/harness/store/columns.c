#include "store/columns.h"

#include <gsl/gsl_sort.h>
#include <math.h>

double end_of_budget(const Plan *plan, int cell) {
    const double limit = budget_limit(&plan->cells[cell].budget, plan->unit);
    return limit > 0 ? limit : INFINITY;
}

static bool instances_share_finite_ends(const Plan *plan) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const double end = end_of_budget(plan, cell);
        if (isinf(end) || end != end_of_budget(plan, cell % plan->variants.count))
            return false;
    }
    return true;
}

void plan_add_final_columns(Plan *plan) {
    Arena *arena = &plan->arena;
    double *ends = NEW(arena, double, plan->variants.count);
    int count = 0;
    if (instances_share_finite_ends(plan)) {
        for (int variant = 0; variant < plan->variants.count; variant++)
            ends[variant] = end_of_budget(plan, variant);
        gsl_sort(ends, 1, (size_t)plan->variants.count);
        for (int i = 0; i < plan->variants.count; i++)
            if (count == 0 || ends[i] > ends[count - 1])
                ends[count++] = ends[i];
    }
    if (count == 0 || count > PLAN_MAX_CHECKPOINTS) {
        ends[0] = INFINITY;
        count = 1;
    }
    for (int column = 0; column < count; column++)
        strings_add(arena, &plan->columns,
                    isinf(ends[column]) ? "final" : string_of_number(arena, ends[column]));
    FOR_EACH (instance, plan->instances)
        instance->checkpoints = ends;
}
