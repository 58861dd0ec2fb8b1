/* From a table to a matrix in the order of the sorted names. Each function adds a line to the account. */
#ifndef LAYOUT_MATRICES_H
#define LAYOUT_MATRICES_H

#include "layout/forms.h"

typedef enum { TRIANGLE_ONCE, TRIANGLE_BOTH, TRIANGLE_UNSTATED } Triangle;

typedef struct {
    Names names;
    qap_matrix matrix;
    int decimals; /* that were asked for or written; the matrix has fewer if they would overflow */
} NamedMatrix;

bool flows_of_grid(Grid grid, Triangle triangle, int most_decimals, NamedMatrix *flows, qap_error *error);
bool distances_of_grid(Grid grid, int most_decimals, NamedMatrix *distances, qap_error *error);

/* A row of x and y for each site. */
bool points_of_grid(Grid grid, NamedMatrix *points, qap_error *error);

/* A row for each firm and a column for each site; it brings no names. */
bool linear_of_grid(Grid grid, const Names *firms, const Names *sites, NamedMatrix *linear, qap_error *error);

#endif
