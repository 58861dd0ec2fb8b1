/* The collection of points, and the rules by which a child enters it (section III). */
#ifndef SEARCH_SCATTER_POPULATION_H
#define SEARCH_SCATTER_POPULATION_H

#include "search/scatter/settings.h"

enum { POPULATION_MAX_ENTRIES = 1 << 26 };

typedef struct {
    Point point;
    int64_t last_used; /* the iteration in which it was last a parent, or 0 */
} Member;

typedef struct {
    Arena arena;
    int n, size, capacity, elite;
    Member *members; /* best first; among equals, oldest first */
} Population;

/* Empties the population and gives it a new capacity. False when memory runs out. */
bool population_reset(Population *population, int n, int capacity, int elite);
void population_release(Population *population);

/* Adds a copy of the point; there must be room. */
void population_add(Population *population, const Point *point);

/* The sites on which two points have different firms. */
int count_differences(const Point *a, const Point *b, int n);

/* The member with the most placements in common; among equals, the costliest. */
int population_closest(const Population *population, const Point *point, int *differences);

/* Lets a child replace a member if the settings allow it. `movable` is the number of sites on which two
 * points can differ. */
bool population_offer(Population *population, const Point *child, const ScatterSettings *settings,
                      int movable);

#endif
