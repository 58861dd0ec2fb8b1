/* Starting afresh when a population has stalled. Populations settle in different regions, so the best point
 * of each can be kept to meet the later ones. */
#ifndef SEARCH_SCATTER_RESTARTS_H
#define SEARCH_SCATTER_RESTARTS_H

#include "search/scatter/scatter.h"

typedef struct {
    Population points;
    bool have_joined; /* the present population */
} Winners;

/* At a population's first stall, notes its winner and offers it the earlier ones. Returns whether there were
 * any, so that it goes on. At its second, keeps what came of that. `spare` is scratch. */
bool winners_meet(Winners *winners, Population *population, const ScatterSettings *settings, int movable,
                  Point *spare);

/* False when memory runs out. */
bool restart_if_stalled(Scatter *scatter, Winners *winners);

#endif
