/* The frequency matrix and the rare placements drawn from it (section IV, Fig. 3). */
#ifndef SEARCH_SCATTER_DIVERSIFICATION_H
#define SEARCH_SCATTER_DIVERSIFICATION_H

#include "search/scatter/draft.h"

/* `frequency` is [site][firm]. */
void count_placements(int64_t *frequency, const int *firm_at, int n);

/* Fills ceil(share * n) random sites, each with an available firm that has stood there least often. */
void place_rare_firms(Draft *draft, const int64_t *frequency, double share, Random *random);

#endif
