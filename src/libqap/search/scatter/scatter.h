/* The paper's method, one point at a time, so that a schedule can do other things in between. */
#ifndef SEARCH_SCATTER_SCATTER_H
#define SEARCH_SCATTER_SCATTER_H

#include "search/scatter/combination.h"
#include "search/scatter/first_points.h"
#include "search/scatter/improvement.h"

typedef enum { ITERATION_ORDINARY, ITERATION_INTENSIFYING, ITERATION_DIVERSIFYING } IterationKind;

/* The alpha/beta/gamma cycle of section IV; iterations count from 1. */
IterationKind iteration_kind(const ScatterSettings *settings, int64_t iteration);

typedef struct {
    Search *search;
    Population population;
    FirstPoints first_points;
    Parents parents;
    Combination combination;
    Improvement improvement;
    Point child;
    int64_t iterations;
    int64_t last_progress; /* the iteration in which the population's best last fell */
} Scatter;

/* Each is false when memory runs out. Close it even then. */
bool scatter_open(Scatter *scatter, Search *search, Improvement improvement);
bool scatter_start_afresh(Scatter *scatter, int size, int elite);
void scatter_close(Scatter *scatter);

static inline bool scatter_is_filling(const Scatter *scatter) {
    return scatter->population.size < scatter->population.capacity;
}

/* Adds a point to the initial population, or makes one iteration. The new point stays in `child`. */
void scatter_advance(Scatter *scatter);

/* Offers `child` to the population. */
void scatter_insert_child(Scatter *scatter);

#endif
