/* The initial collection of points (section V). */
#ifndef SEARCH_SCATTER_FIRST_POINTS_H
#define SEARCH_SCATTER_FIRST_POINTS_H

#include "search/scatter/beam.h"
#include "search/scatter/settings.h"

typedef struct {
    int *cycle; /* the circular permutation of Fig. 4; NULL for random points */
    int *previous;
    Beam *beam; /* NULL unless it is wanted and a matrix is sparse */
} FirstPoints;

/* Failure shows as an exhausted arena. */
FirstPoints first_points_create(Search *search);

/* Writes point number `index`; call it for 0, 1, 2 and so on. Each block of n scattered points puts every
 * firm on every site once, but for those that the beam replaces. */
void first_points_next(FirstPoints *points, Search *search, int index, int *firm_at);

#endif
