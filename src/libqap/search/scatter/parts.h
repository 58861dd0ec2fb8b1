/* Improving a point of a large instance one part at a time, with the rest held fixed (after Taillard's
 * POPMUSIC). A cluster of firms moves onto a cluster of sites, and the sites touched are annealed. A part
 * fits the cache, so its steps are many times cheaper. */
#ifndef SEARCH_SCATTER_PARTS_H
#define SEARCH_SCATTER_PARTS_H

#include "search/search.h"

typedef struct Parts Parts;

/* NULL where parts are not used, or when the arena is exhausted. */
Parts *parts_create(Search *search);

/* Works on an evaluated point for as long as parts have lately paid. False when memory runs out. */
bool parts_improve(Parts *parts, Point *point);

#endif
