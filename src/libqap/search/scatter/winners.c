#include "search/scatter/winners.h"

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
