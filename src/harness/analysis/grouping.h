/* Rows that are sorted into groups by a key. */
#ifndef ANALYSIS_GROUPING_H
#define ANALYSIS_GROUPING_H

#include "system/memory.h"

#include <stdint.h>

typedef struct {
    int count;
    int *group; /* by row */
    int *first; /* by group: its first row */
} Grouping;

/* Groups are numbered in the order of their first rows. */
Grouping grouping_by(Arena *arena, const uint64_t *keys, int rows);

/* The key of a sequence that goes on with `value`. */
uint64_t key_with(uint64_t key, uint64_t value);

#endif
