/* Some sites with their firms, as an instance of their own. The rest stays put and becomes a linear term, so
 * a swap changes the cost of the part and of the whole alike. */
#ifndef PROBLEM_PART_H
#define PROBLEM_PART_H

#include "base/arena.h"
#include "problem/instance.h"

typedef struct {
    qap_instance instance;
    const int *sites; /* the whole's, for each site of the part */
    int *firm_number; /* the part's, for each firm of the whole that is in it */
} Part;

/* `sites` must last. Failure shows as an exhausted arena. */
Part part_create(Arena *arena, const qap_instance *whole, const int *firm_at, const int *sites, int size);

/* From a point that differs from the first only within the part. */
void part_read_placements(const Part *part, const int *whole_firm_at, int *firm_at);

#endif
