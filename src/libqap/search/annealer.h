/* Swaps taken by the Metropolis rule, at one temperature at a time. A step is a swap taken, or a whole sweep
 * of offers, which costs about as much. */
#ifndef SEARCH_ANNEALER_H
#define SEARCH_ANNEALER_H

#include "problem/part.h"
#include "search/search.h"

typedef struct {
    double *draws;   /* from the exponential distribution, in random order */
    int64_t *limits; /* the same, times the temperature */
} Noise;

typedef struct {
    Search *search;
    const Part *part; /* what may move; NULL for everything */
    int n;
    int trial_steps; /* on each rung that is tried when the temperatures are sought */
    Noise noise;
    Walk *walk;
    Kernel *kernel;
    Scan scan;
    Point current; /* of the whole instance */
    Point *best;   /* since the start; the caller's */
} Annealer;

/* Failure shows as an exhausted arena. One noise serves any number of annealers. */
Noise noise_create(Search *search);
Annealer annealer_create(Search *search, Arena *arena, Noise noise, const Part *part);

/* Stands on an evaluated point, and from now on replaces it by any better one. */
void annealer_start(Annealer *annealer, Point *point);

/* Returns how many of the steps were swaps. */
int64_t annealer_hold(Annealer *annealer, double temperature, int64_t steps);

#endif
