#include "search/scatter/restarts.h"

#include "base/expression.h"
#include "base/number.h"

bool winners_meet(Winners *winners, Population *population, const ScatterSettings *settings, int movable,
                  Point *spare) {
    Population *earlier = &winners->points;
    const Point *best = &population->members[0].point;
    if (earlier->capacity == 0)
        return false;
    if (winners->have_joined) {
        if (best->cost < earlier->members[0].point.cost)
            point_copy(&earlier->members[0].point, best->firm_at, best->cost, earlier->n);
        winners->have_joined = false;
        return false;
    }
    point_copy(spare, best->firm_at, best->cost, earlier->n);
    for (int rank = 0; rank < earlier->size; rank++)
        population_offer(population, &earlier->members[rank].point, settings, movable);
    winners->have_joined = earlier->size > 0;
    if (earlier->size < earlier->capacity)
        population_add(earlier, spare);
    else
        population_offer(earlier, spare, settings, movable);
    return winners->have_joined;
}

bool restart_if_stalled(Scatter *scatter, Winners *winners) {
    const ScatterSettings *settings = scatter_settings(scatter->search);
    Population *population = &scatter->population;
    const int64_t patience = (int64_t)settings->restart_after * population->size;
    if (patience == 0 || scatter->iterations - scatter->last_progress < patience)
        return true;
    scatter->last_progress = scatter->iterations;
    const int movable = improvement_movable_sites(&scatter->improvement);
    if (winners_meet(winners, population, settings, movable, &scatter->child))
        return true;
    const int largest = POPULATION_MAX_ENTRIES / population->n;
    const int size = (int)MIN(tolerant_ceil(population->size * settings->growth), largest);
    return scatter_start_afresh(scatter, size, (int)((int64_t)settings->E * size / settings->population));
}
