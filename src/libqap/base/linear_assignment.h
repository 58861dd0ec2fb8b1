/* The linear assignment problem, by shortest augmenting paths in O(n^3). */
#ifndef BASE_LINEAR_ASSIGNMENT_H
#define BASE_LINEAR_ASSIGNMENT_H

#include "base/arena.h"

#include <stdint.h>

typedef struct {
    int64_t *gain; /* input: size-by-size, by rows; each below 2^60 / size in magnitude */
    int *row_of;   /* output, by column */
    int64_t *row_price, *column_price, *slack;
    int *reached_from;
    bool *visited;
} LinearAssignment;

/* Failure shows as an exhausted arena. */
LinearAssignment linear_assignment_create(Arena *arena, int largest_size);
void linear_assignment_maximise(const LinearAssignment *problem, int size);

#endif
