/* The operator with its extensions: the set form, kicks and the adaptive tenure. */
#ifndef SEARCH_SCATTER_IMPROVEMENT_H
#define SEARCH_SCATTER_IMPROVEMENT_H

#include "search/scatter/set_tabu.h"
#include "search/scatter/settings.h"
#include "search/tabu.h"

typedef struct {
    Search *search;
    const Block *block; /* NULL outside the set form */
    SetTabu *set_tabu;
    Tabu tabu;
    TabuRules rules;
    double stretch;
    Point trial;
} Improvement;

/* Failure shows as an exhausted arena. */
Improvement improvement_create(Search *search);

/* Evaluates and improves a point, with `steps` steps in each tabu run. */
void improvement_apply(Improvement *improvement, Point *point, int steps);

#endif
