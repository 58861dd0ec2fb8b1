/* Final gaps as a table without holes. A block is an instance with a seed, so its runs share their random
 * start. */
#ifndef ANALYSIS_BLOCKS_H
#define ANALYSIS_BLOCKS_H

#include "analysis/study.h"

typedef struct {
    int count;
    int rows;
    int *variants; /* by row, in the plan's order */
    int *start;    /* by instance, and one more: where its blocks begin */
    int instances; /* that have blocks */
    double *gaps;  /* [row][block] */
} Blocks;

/* Takes the instances on which at least `least_variants` have good runs, and the variants that have some on
 * all of those. An instance has as many blocks as its poorest variant has runs; further runs are averaged in.
 */
Blocks blocks_of(const Study *study, int least_variants);

static inline const double *blocks_row(const Blocks *blocks, int row) {
    return blocks->gaps + (size_t)row * (size_t)blocks->count;
}

static inline int blocks_on(const Blocks *blocks, int instance) {
    return blocks->start[instance + 1] - blocks->start[instance];
}

/* The row of a variant, or -1. */
int blocks_find(const Blocks *blocks, int variant);

#endif
