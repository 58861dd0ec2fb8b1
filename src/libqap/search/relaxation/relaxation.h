/* Frank-Wolfe descent among the doubly stochastic matrices, as in the FAQ method of Vogelstein and others. */
#ifndef SEARCH_RELAXATION_RELAXATION_H
#define SEARCH_RELAXATION_RELAXATION_H

#include "search/search.h"

typedef struct Relaxation Relaxation;

/* The descent starts `pull` of the way from the centre to the mean of the parents, of which there may be
 * none. */
typedef struct {
    const int *const *parents;
    int parent_count;
    double pull;
    int most_steps;
    double least_move; /* it ends when a step moves a row by less, as a root mean square */
} Descent;

/* NULL when memory runs out. */
Relaxation *relaxation_create(Search *search);

/* Rounds where it ends to an evaluated point. False, with the point unchanged, if the budget ran out first.
 */
bool relaxation_descend(Relaxation *relaxation, Descent descent, Point *point);

#endif
