#include "analysis/reproduction.h"

#include "analysis/aggregate.h"
#include "store/plan.h"

#include <math.h>
#include <string.h>

double difference_from_published(long double ours, double published) {
    if (ours == published)
        return 0;
    return (double)(100 * (ours - published) / fabs(published));
}

/* Among all that was published, also beyond our budgets. */
static const Published *last_average(const Study *study, int instance, const char *algorithm) {
    const Published *last = NULL;
    FOR_EACH (row, study->plan->published) {
        if (row->instance != instance || strcmp(row->algorithm, algorithm) != 0)
            continue;
        if (!isfinite(row->checkpoint) || isnan(row->average))
            continue;
        if (!last || row->checkpoint > last->checkpoint)
            last = row;
    }
    return last;
}

Reproduction reproduction_of(const Study *study, int variant, const char *algorithm) {
    const Plan *plan = study->plan;
    Reproduction reproduction = {.lowest = INFINITY, .highest = -INFINITY};
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const int cell = plan_cell(plan, instance, variant);
        const Published *last = last_average(study, instance, algorithm);
        if (!last)
            continue;
        double difference = NAN;
        if (last->checkpoint <= end_of_budget(plan, cell))
            difference =
                difference_from_published(aggregate_at(study, cell, last->checkpoint).mean, last->average);
        if (isnan(difference)) {
            strings_add(study->arena, &reproduction.unchecked, plan->instances.items[instance].name);
            continue;
        }
        reproduction.instances++;
        if (fabs(difference) > REPRODUCTION_TOLERANCE)
            strings_add(study->arena, &reproduction.missed,
                        string_format(study->arena, "%s (%+.2f %%)", plan->instances.items[instance].name,
                                      difference));
        if (difference < reproduction.lowest) {
            reproduction.lowest = difference;
            reproduction.lowest_on = instance;
        }
        if (difference > reproduction.highest) {
            reproduction.highest = difference;
            reproduction.highest_on = instance;
        }
    }
    return reproduction;
}
