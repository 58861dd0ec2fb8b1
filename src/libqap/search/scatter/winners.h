/* The best point of each population that has stalled. Populations settle in different regions, and
 * combining their winners often beats them all. */
#ifndef SEARCH_SCATTER_WINNERS_H
#define SEARCH_SCATTER_WINNERS_H

#include "search/scatter/population.h"

typedef struct {
    Population points;
    bool have_joined; /* the present population */
} Winners;

/* At a population's first stall, notes its winner and offers it the earlier ones. Returns whether there were
 * any, so that it goes on. At its second, keeps what came of that. `spare` is scratch. */
bool winners_meet(Winners *winners, Population *population, const ScatterSettings *settings, int movable,
                  Point *spare);

#endif
