/* From the entries of a table to a matrix in the order of the sorted names. */
#ifndef LAYOUT_MATRICES_H
#define LAYOUT_MATRICES_H

#include "layout/entries.h"

typedef struct {
    Names names;
    qap_matrix matrix;
} NamedMatrix;

typedef enum { MATRIX_OF_FLOWS, MATRIX_OF_DISTANCES } MatrixKind;

bool matrix_of_grid(const Grid *grid, MatrixKind kind, int most_decimals, NamedMatrix *square,
                    qap_error *error);

/* A row of x and y for each site. */
bool points_of_grid(const Grid *grid, NamedMatrix *points, qap_error *error);

/* A row for each firm and a column for each site. */
bool linear_of_grid(const Grid *grid, const Names *firms, const Names *sites, qap_matrix *linear,
                    qap_error *error);

#endif
