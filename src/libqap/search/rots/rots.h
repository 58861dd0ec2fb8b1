/* Robust tabu search (Taillard 1991). One step is one iteration. */
#ifndef SEARCH_ROTS_ROTS_H
#define SEARCH_ROTS_ROTS_H

#include "search/search.h"

/* Runs until the budget is spent. False when memory runs out. */
bool robust_tabu_search(Search *search);

#endif
