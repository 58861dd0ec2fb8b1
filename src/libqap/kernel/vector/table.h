/* The table of swap costs, indexed by firm; docs/performance.md derives it.
 *
 * With Q[i][k] the site matrix between the sites of firms i and k, and C = B Q^T summed over the layers,
 * swapping i and j changes the cost by unit * (M[i][j] - d[i] - d[j]), where d[i] = C[i][i] and
 * M[i][j] = C[i][j] + C[j][i] + the term between i and j themselves.
 *
 * Firm f has slot f + pad. The padding comes first, where the triangle is short. M[i][j] with i < j is lane
 * j % LANES of row i in strip j / LANES. A cell holds M + 2 * bound, and its top bit when the swap is tabu:
 * the unsigned minimum is then the best free swap and the signed minimum the best tabu one. */
#ifndef KERNEL_VECTOR_TABLE_H
#define KERNEL_VECTOR_TABLE_H

#include "base/number.h"
#include "kernel/vector/entry_points.h"
#include "kernel/vector/operations.h"

enum { MAX_LAYERS = 2, FLAG_SHIFT = 8 * sizeof(Cell) - 1 };
static const Cell TABU_FLAG = (Cell)1 << FLAG_SHIFT;
static const Cell VALUE_BITS = ((Cell)1 << FLAG_SHIFT) - 1;

typedef struct {
    Kernel kernel;
    int n, pad, strips, unit;
    Cell bias;

    /* Fixed. Rows are `strips` vectors long; site rows are not padded in front. */
    Vector *site_rows[MAX_LAYERS], *firm_rows[MAX_LAYERS];
    Vector *linear_rows;  /* by site; NULL without a linear term */
    Vector *packed_firms; /* B in groups of columns that fill a cell */

    Vector **strip; /* strip[k][slot], for slots from pad to the strip's last */
    Vector *own;    /* d */
    Cell *limits;   /* for annealing, as table values; see kernel.h */

    /* Scratch for one step. */
    Vector *by_site[MAX_LAYERS];
    Vector *site_shift[MAX_LAYERS], *firm_shift[MAX_LAYERS]; /* the factors of the outer products */
    Vector *narrow_shift, *product;
    Vector *row_change[2];
    Vector *lowest_free, *lowest_any; /* by column */
    int *used_columns;
} SwapTable;

SPECIALISED LooseCell *cells(const Vector *vectors) {
    return (LooseCell *)vectors;
}

/* Slots, with low < high. */
SPECIALISED LooseCell *cell_of(const SwapTable *table, int low, int high) {
    return cells(&table->strip[(unsigned)high / LANES][low]) + (unsigned)high % LANES;
}

SPECIALISED const Vector *row_of(const SwapTable *table, const Vector *matrix, int row) {
    return matrix + row * table->strips;
}

SPECIALISED int columns_per_cell(Factors factors) {
    if (factors == FACTORS_FULL)
        return 1;
    return factors == FACTORS_16 ? 2 : 4;
}

#endif
