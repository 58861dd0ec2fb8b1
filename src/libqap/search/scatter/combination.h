/* From the sum T of the parents to a feasible child (section II). */
#ifndef SEARCH_SCATTER_COMBINATION_H
#define SEARCH_SCATTER_COMBINATION_H

#include "base/linear_assignment.h"
#include "problem/block.h"
#include "search/scatter/draft.h"
#include "search/scatter/selection.h"

typedef struct {
    int *votes; /* by firm; zero between uses */
    int *sites, *firms, *column_of;
    LinearAssignment assignment;
    Draft draft;
    int64_t *frequency;
    const Block *block; /* NULL outside the set form */
} Combination;

/* Failure shows as an exhausted arena. */
Combination combination_create(Search *search);

/* Makes the child. One that diversifies first gets some rare placements (Fig. 3). */
void combine(Search *search, Combination *combination, const Parents *parents, bool diversifies,
             int *firm_at);

/* Each fills the sites of the draft that are still open. */
void project_heuristically(const Combination *combination, const Parents *parents, Draft *draft,
                           Random *random);
void project_exactly(const Combination *combination, const Parents *parents, Draft *draft, Random *random);

#endif
