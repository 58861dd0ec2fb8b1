/* Choosing the points to combine (section II), with the parent tabu of section IV. */
#ifndef SEARCH_SCATTER_SELECTION_H
#define SEARCH_SCATTER_SELECTION_H

#include "search/scatter/population.h"

typedef struct {
    int count;
    const int **firm_at; /* room for R */
} Parents;

/* Draws distinct parents and marks them as used in the current iteration. */
void select_parents(Search *search, Population *population, Parents *parents);

#endif
