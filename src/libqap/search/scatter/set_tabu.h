/* Tabu search over the sets of a block instance. A step exchanges a chosen item for another one. */
#ifndef SEARCH_SCATTER_SET_TABU_H
#define SEARCH_SCATTER_SET_TABU_H

#include "problem/block.h"
#include "search/tabu.h"

typedef struct SetTabu SetTabu;

/* Failure shows as an exhausted arena. */
SetTabu *set_tabu_create(Search *search, const Block *block);

/* Replaces an evaluated point by the best one that the walk from it meets. An item that has changed sides
 * may not change back for the rules' tenure. */
void set_tabu_improve(SetTabu *tabu, Point *point, int steps, TabuRules rules);

#endif
