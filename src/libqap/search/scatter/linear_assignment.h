/* The linear assignment problem, by shortest augmenting paths in O(n^3). */
#ifndef SEARCH_SCATTER_LINEAR_ASSIGNMENT_H
#define SEARCH_SCATTER_LINEAR_ASSIGNMENT_H

#include "base/arena.h"

typedef struct {
    int *gain;   /* input: size-by-size, by rows */
    int *row_of; /* output, by column */
    int *row_price, *column_price, *slack, *reached_from, *visited;
} LinearAssignment;

/* Failure shows as an exhausted arena. */
LinearAssignment linear_assignment_create(Arena *arena, int largest_size);
void linear_assignment_maximise(const LinearAssignment *problem, int size);

#endif
