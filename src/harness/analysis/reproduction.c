#include "analysis/reproduction.h"

#include "analysis/aggregate.h"
#include "store/columns.h"

#include <math.h>

double difference_from_published(long double ours, double published) {
    if (ours == published)
        return 0;
    return (double)(100 * (ours - published) / fabs(published));
}

Reproduction reproduction_of(const Study *study, int variant, const char *algorithm) {
    const Plan *plan = study->plan;
    Reproduction reproduction = {.lowest = INFINITY, .highest = -INFINITY};
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const int cell = plan_cell(plan, instance, variant);
        const Published *last = publications_final(&study->published, instance, algorithm);
        if (!last || !(last->checkpoint <= end_of_budget(plan, cell)))
            continue;
        const double difference =
            difference_from_published(aggregate_at(study, cell, last->checkpoint).mean, last->average);
        if (isnan(difference))
            continue;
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
