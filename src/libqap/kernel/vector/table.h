/* The table of swap costs, indexed by firm; docs/performance.md derives it.
 *
 * With Q[i][k] the site matrix between the sites of firms i and k, and C = B Q^T summed over the layers,
 * swapping i and j changes the cost by unit * (M[i][j] - d[i] - d[j]), where d[i] = C[i][i] and
 * M[i][j] = C[i][j] + C[j][i] + the term between i and j themselves.
 *
 * Firm f has slot f + pad. The padding comes first, where the triangle is short. M[i][j] with i < j is lane
 * j % LANES of row i in strip j / LANES. A cell holds M + 2 * bound, and its top bit when the swap is tabu:
 * the unsigned minimum is then the best free swap and the signed minimum the best tabu one.
 *
 * Where there is room, a table is numbered: its values are shifted up, and the low bits of a cell hold its
 * row. A minimum then tells where it stands. */
#ifndef KERNEL_VECTOR_TABLE_H
#define KERNEL_VECTOR_TABLE_H

#include "base/number.h"
#include "kernel/vector/entry_points.h"
#include "kernel/vector/operations.h"

enum { NUMBER_BITS = 8, NUMBER_MASK = (1 << NUMBER_BITS) - 1 };

/* A column changes so many cells at a time, and may run into the spare rows after its strip. */
enum { COLUMN_BLOCK = 8 };

enum { MAX_LAYERS = 2, FLAG_SHIFT = 8 * sizeof(Cell) - 1 };
static const Cell TABU_FLAG = (Cell)1 << FLAG_SHIFT;
static const Cell VALUE_BITS = ((Cell)1 << FLAG_SHIFT) - 1;

typedef struct {
    Kernel kernel;
    int n, pad, strips, unit;
    Cell bias;
    int number_bits;    /* NUMBER_BITS in a numbered table, else 0 */
    bool packs_nibbles; /* a byte of packed_firms holds two groups of columns */
    bool skips_zeros;   /* of K, in the product */
    bool is_unrolled;   /* `strips` is a constant to the compiler */

    /* Fixed. Rows are `strips` vectors long; site rows are not padded in front. */
    Vector *site_rows[MAX_LAYERS], *firm_rows[MAX_LAYERS];
    Vector *linear_rows;  /* by site; NULL without a linear term */
    Vector *lanes_after;  /* for each lane, a mask of the later ones */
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

/* A loop over the strips, which is written out where their number is a constant. */
#define EACH_STRIP(table, k, statement)                                                                      \
    do {                                                                                                     \
        if ((table)->is_unrolled) {                                                                          \
            _Pragma("GCC unroll 16") for (int k = 0; k < (table)->strips; k++) statement;                    \
        } else {                                                                                             \
            for (int k = 0; k < (table)->strips; k++)                                                        \
                statement;                                                                                   \
        }                                                                                                    \
    } while (0)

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

/* A local copy tells the compiler that stores to cells leave the pointers alone, and what the form rules out.
 */
SPECIALISED SwapTable copy_of(const Kernel *kernel, Factors factors) {
    SwapTable table = *(const SwapTable *)kernel;
    table.is_unrolled = false;
    if (factors != FACTORS_8) {
        table.number_bits = 0;
        table.packs_nibbles = false;
    }
    return table;
}

SPECIALISED Cell number_of_row(const SwapTable *table, int slot) {
    return table->number_bits > 0 ? (Cell)slot : 0;
}

SPECIALISED int64_t change_of(const SwapTable *table, Cell value) {
    return (int64_t)((SignedCell)(value - table->bias) >> table->number_bits) * table->unit;
}

#endif
