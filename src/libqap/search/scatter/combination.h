/* From the sum T of the parents to a feasible child (section II). */
#ifndef SEARCH_SCATTER_COMBINATION_H
#define SEARCH_SCATTER_COMBINATION_H

#include "base/linear_assignment.h"
#include "search/scatter/draft.h"
#include "search/scatter/selection.h"

typedef struct {
    int *votes; /* by firm; zero between uses */
    int *sites, *firms, *column_of;
    LinearAssignment assignment;
} Combination;

/* Failure shows as an exhausted arena. */
Combination combination_create(Search *search);

/* Each fills the sites of the draft that are still open. */
void project_heuristically(const Combination *combination, const Parents *parents, Draft *draft,
                           Random *random);
void project_exactly(const Combination *combination, const Parents *parents, Draft *draft, Random *random);

#endif
