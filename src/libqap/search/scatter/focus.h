/* Intensifying within a cluster of points, as the paper suggests. The placements on which a good point and
 * its nearest members agree are held fixed, and the rest is searched as a smaller instance. */
#ifndef SEARCH_SCATTER_FOCUS_H
#define SEARCH_SCATTER_FOCUS_H

#include "search/scatter/scatter.h"

/* Writes an evaluated child. False when memory runs out. */
bool focus_on_cluster(Search *search, const Population *population, Point *child);

/* In every so many iterations, offers the population such a child. False when memory runs out. */
bool focus_if_due(Scatter *scatter);

#endif
