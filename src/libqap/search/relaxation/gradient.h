/* The gradient of the quadratic term, A X B' + A' X B, at a permutation or at the centre.
 * Rows belong to the sparser matrix, so a permutation's takes n times that matrix's entries. */
#ifndef SEARCH_RELAXATION_GRADIENT_H
#define SEARCH_RELAXATION_GRADIENT_H

#include "search/search.h"

typedef struct {
    int other; /* a row */
    float weight;
} Tie;

/* One of the two terms, or both in one where a matrix is symmetric. */
typedef struct {
    int *first_tie; /* by row, and one more */
    Tie *ties;
    float *dense; /* the other matrix, in rows of row_stride(n) */
} Layer;

typedef struct {
    Search *search;
    bool rows_are_firms;
    int layer_count;
    Layer layers[2];
} Gradient;

/* Failure shows as an exhausted arena. */
Gradient gradient_create(Search *search);

/* Each writes rows of row_stride(n), unless the budget runs out. */
void gradient_at_centre(const Gradient *gradient, float *result);
void gradient_at(const Gradient *gradient, const int *column_of, float *result);

#endif
