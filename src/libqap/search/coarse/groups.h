/* The rows of a matrix in groups of like ones: the sites of one building, say, or the cores of one node. */
#ifndef SEARCH_COARSE_GROUPS_H
#define SEARCH_COARSE_GROUPS_H

#include "search/search.h"

/* The symmetric part of a matrix off its diagonal, scaled to lie between 0 and 1. */
typedef struct {
    float *entries; /* rows are row_stride(n) apart */
    double scale;   /* what 1 stands for */
} Scaled;

/* Failure shows as an exhausted arena. It is unfinished if the search has stopped. */
Scaled scaled_create(Search *search, const int64_t *matrix);

typedef struct {
    int most;
    int count;
    int *group_of; /* by row */
    int *sizes;    /* by group; one may be empty */
    float *centres;
    float *distances; /* by row: the square of that to its centre */
} Groups;

/* Failure shows as an exhausted arena. */
Groups groups_create(Search *search, int most);

/* By k-means from random seeds, so each call gives other groups. They are unfinished if the search has
 * stopped. */
void groups_find(Groups *groups, Search *search, const Scaled *matrix);

/* The mean of e / (e + d), where e is an entry's distance from its group's mean, and d from another row's
 * entry: 0 for exact groups, and 0.4 or more for none. Unlike a variance, it is not ruled by a few huge
 * entries. */
double groups_blur(const Groups *groups, Search *search, const Scaled *matrix);

#endif
