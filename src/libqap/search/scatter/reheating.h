/* Annealing as the operator. */
#ifndef SEARCH_SCATTER_REHEATING_H
#define SEARCH_SCATTER_REHEATING_H

#include "search/cooling.h"
#include "search/scatter/settings.h"

typedef enum { POINT_FIRST, POINT_CHILD, POINT_KINDS } PointKind;

typedef struct {
    Annealer annealer;
    Ladder ladder;
} Reheating;

/* Failure shows as an exhausted arena. */
Reheating reheating_create(Search *search);

/* Improves an evaluated point. A first point is cooled through all temperatures, a child through the coldest.
 */
void reheating_apply(Reheating *reheating, Point *point, PointKind kind, int64_t steps);

#endif
