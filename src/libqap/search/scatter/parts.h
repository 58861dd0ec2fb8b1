/* Improving a point of a large instance one part at a time, with the rest held fixed (after Taillard's
 * POPMUSIC). A cluster of firms moves onto a cluster of sites, and the sites touched are annealed. A part
 * fits the cache, so its steps are many times cheaper. */
#ifndef SEARCH_SCATTER_PARTS_H
#define SEARCH_SCATTER_PARTS_H

#include "search/search.h"

typedef struct Parts Parts;

/* Whether they are wanted, and the instance is large enough. */
bool parts_may_apply(const Search *search);

/* NULL where parts are not used, or when the arena is exhausted. */
Parts *parts_create(Search *search);

/* Whether the instance is large, with sharp clusters in both matrices. */
bool parts_outdo_whole_searches(const Parts *parts);

/* Solves one part afresh, and keeps the result if it is better. False when memory runs out. */
bool parts_try(Parts *parts, Point *point);

/* Works on an evaluated point for as long as parts have lately paid. False when memory runs out. */
bool parts_improve(Parts *parts, Point *point);

#endif
