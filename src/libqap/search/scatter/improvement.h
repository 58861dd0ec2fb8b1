/* The operator with its extensions: the set form, kicks, the adaptive tenure and annealing. */
#ifndef SEARCH_SCATTER_IMPROVEMENT_H
#define SEARCH_SCATTER_IMPROVEMENT_H

#include "search/scatter/reheating.h"
#include "search/scatter/set_tabu.h"
#include "search/scatter/settings.h"
#include "search/tabu.h"

/* Now and then both operators improve the same point, and the one that has been winning does the rest. */
typedef struct {
    int64_t points;
    double lead; /* annealing's, from -1 to 1 */
    int streak;  /* of annealing's wins */
} Duels;

typedef struct {
    Search *search;
    const Block *block; /* NULL outside the set form */
    SetTabu *set_tabu;
    Tabu tabu;
    TabuRules rules;
    int improver;
    bool defers_duels; /* finding the temperatures of a large instance is dear, so its parts come first */
    double dispersion; /* of the matrix where it is higher */
    double stretch;
    Point trial;
    Reheating reheating;
    Point rival;
    Duels duels[POINT_KINDS];
} Improvement;

/* Failure shows as an exhausted arena. */
Improvement improvement_create(Search *search);

/* Evaluates and improves a point, with `steps` steps in each tabu run. */
void improvement_apply(Improvement *improvement, Point *point, PointKind kind, int steps);

/* On how many sites two points can differ. */
int improvement_movable_sites(const Improvement *improvement);

/* Makes the random swaps that come between two tabu runs. */
void improvement_kick(Search *search, int *firm_at);

#endif
