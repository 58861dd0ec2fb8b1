/* Some sites with their firms, as an instance of their own. The rest stays put and becomes a linear term, so
 * a swap changes the cost of the part and of the whole alike. */
#ifndef PROBLEM_PART_H
#define PROBLEM_PART_H

#include "base/arena.h"
#include "problem/instance.h"

typedef struct {
    qap_instance instance;
    const int *sites; /* the whole's, for each site of the part */
    int *firms;       /* the same for its firms */
    int *firm_number; /* the part's, for each firm of the whole that is in it */
} Part;

/* `sites` must last. Failure shows as an exhausted arena. */
Part part_create(Arena *arena, const qap_instance *whole, const int *firm_at, const int *sites, int size);

/* The sites without a fixed firm, at the same costs as the whole. Sets `firm_at` to the start, or to any
 * point that keeps the fixed firms. The part may be empty. */
Part part_of_free_sites(Arena *arena, const qap_instance *whole, int *firm_at);

/* From a point that differs from the first only within the part. */
void part_read_placements(const Part *part, const int *whole_firm_at, int *firm_at);

void part_write_placements(const Part *part, const int *firm_at, int *whole_firm_at);

#endif
