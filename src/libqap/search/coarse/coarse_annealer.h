/* Annealing of which group of places each node belongs to, as if a group's places were all alike. The table
 * has a row for each group, and no time goes on swaps within one, so a step is many times as cheap. Its costs
 * are only estimates. */
#ifndef SEARCH_COARSE_COARSE_ANNEALER_H
#define SEARCH_COARSE_COARSE_ANNEALER_H

#include "search/search.h"

typedef struct CoarseAnnealer CoarseAnnealer;

/* The places are the sites or the firms, whichever fall into groups better. NULL if neither do, if the search
 * has stopped, or if the arena is exhausted. */
CoarseAnnealer *coarse_annealer_create(Search *search);

/* Of the places; see groups_blur. */
double coarse_blur(const CoarseAnnealer *annealer);

/* Draws other groups, so that no error of one grouping lasts. */
void coarse_regroup(CoarseAnnealer *annealer);

/* Cools a placement from `heat`, which is 1 at the hot end and 0 at the cold one. A step is a swap, or the
 * refusal of all swaps of one node. */
void coarse_anneal(CoarseAnnealer *annealer, int *firm_at, double heat, int64_t steps);

#endif
