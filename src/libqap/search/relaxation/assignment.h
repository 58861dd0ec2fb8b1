/* Linear assignment for a series of similar problems. It keeps its prices from one to the next, and is exact
 * but for rounding and a tolerance. */
#ifndef SEARCH_RELAXATION_ASSIGNMENT_H
#define SEARCH_RELAXATION_ASSIGNMENT_H

#include "search/search.h"

typedef struct {
    Search *search;
    int *column_of; /* the answer, by row */
    int *row_of;
    int *order;
    int *reached; /* the columns in the tree, in the order in which they joined */
    int32_t *reached_from;
    float *price;
    float *open_price; /* the same, but such that no column in the tree is reached again */
    float *distance;
    float *handicap; /* added to a distance when choosing the nearest column */
} Assignment;

/* Failure shows as an exhausted arena. */
Assignment assignment_create(Search *search);

void assignment_forget_prices(const Assignment *assignment);

/* `costs` has rows of row_stride(n). Each row's cost may miss the best by `tolerance`. False if the budget
 * ran out first. */
bool assignment_minimise(const Assignment *assignment, const float *costs, float tolerance);

#endif
