/* The paper's operator: a plain tabu search of a fixed number of steps (section III). */
#ifndef SEARCH_TABU_H
#define SEARCH_TABU_H

#include "search/search.h"

typedef struct {
    Search *search;
    Walk *walk;
    Kernel *kernel;
} Tabu;

/* Failure shows as an exhausted arena. */
Tabu tabu_create(Search *search, int longest_tenure, bool move_rule, bool bar_twins);

/* Replaces an evaluated point by the best one that the walk from it meets. */
void tabu_improve(const Tabu *tabu, Point *point, int steps, int tenure);

static inline int draw_tenure(Search *search, int tenure) {
    return search->settings.tenure == TENURE_FIXED || tenure == 0
               ? tenure
               : random_between(&search->random, 1, tenure);
}

#endif
