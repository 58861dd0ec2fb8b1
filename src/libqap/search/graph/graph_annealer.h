/* Annealing on the lists of a Graph. A sweep offers one swap to every node. */
#ifndef SEARCH_GRAPH_GRAPH_ANNEALER_H
#define SEARCH_GRAPH_GRAPH_ANNEALER_H

#include "search/graph/graph.h"

typedef struct GraphAnnealer GraphAnnealer;

/* NULL when memory runs out. */
GraphAnnealer *graph_annealer_create(Search *search);

/* Cools an evaluated point, and leaves the best one that it has seen after a sweep. */
void graph_anneal(GraphAnnealer *annealer, Point *point, int64_t sweeps);

#endif
