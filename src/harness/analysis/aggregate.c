#include "analysis/aggregate.h"

#include <math.h>
#include <stdlib.h>

static int ascending(const void *left, const void *right) {
    const int64_t a = *(const int64_t *)left, b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

static Aggregate summarise(int64_t *costs, int count, const PlanInstance *instance) {
    if (count == 0)
        return (Aggregate){NAN, NAN, NAN, NAN, 0, 0};
    qsort(costs, (size_t)count, sizeof *costs, ascending);
    Aggregate aggregate = {.runs = count, .best = (long double)costs[0]};
    long double excess = 0, squares = 0;
    for (int i = 0; i < count; i++) {
        excess += (long double)(costs[i] - costs[0]);
        aggregate.hits += instance->has_best_known && costs[i] <= instance->best_known;
    }
    excess /= count;
    for (int i = 0; i < count; i++) {
        const long double deviation = (long double)(costs[i] - costs[0]) - excess;
        squares += deviation * deviation;
    }
    const int64_t lower_middle = costs[(count - 1) / 2], upper_middle = costs[count / 2];
    aggregate.mean = aggregate.best + excess;
    aggregate.median = (long double)(lower_middle + upper_middle) / 2;
    aggregate.stdev = count > 1 ? sqrt((double)squares / (count - 1)) : NAN;
    return aggregate;
}

Aggregate aggregate_at(const Study *study, int cell, double checkpoint) {
    const Outcome *outcome = &study->outcomes[cell];
    int64_t *costs = memory_require(malloc(sizeof *costs * ((size_t)outcome->runs.count + 1)));
    int count = 0;
    FOR_EACH (run, outcome->runs)
        count += !isnan(checkpoint) && cost_by(study, cell, *run, checkpoint, &costs[count]);
    Aggregate aggregate = summarise(costs, count, instance_of_cell(study->plan, cell));
    free(costs);
    /* The runs that had a solution by then are no fair sample of all. */
    if (count < outcome->runs.count) {
        aggregate.mean = NAN;
        aggregate.median = NAN;
        aggregate.stdev = NAN;
    }
    return aggregate;
}

const Aggregate *aggregates_of(const Study *study) {
    const Plan *plan = study->plan;
    const int columns = plan->columns.count;
    Aggregate *aggregates = NEW(study->arena, Aggregate, (size_t)plan_cell_count(plan) * (size_t)columns);
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        for (int column = 0; column < columns; column++)
            aggregates[cell * columns + column] =
                aggregate_at(study, cell, checkpoint_of(plan, cell, column));
    return aggregates;
}
