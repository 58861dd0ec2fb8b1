/* One pass over the table: add the outer products and find each column's minima. */
#ifndef KERNEL_VECTOR_SWEEP_H
#define KERNEL_VECTOR_SWEEP_H

#include "kernel/vector/pick.h"

enum { MOST_STRIPS_IN_REGISTERS = 7 };

/* A strip in registers. With narrow factors a site_shift cell holds both shifts, the firm's on top, and
 * a firm_shift cell holds them the other way round. */
typedef struct {
    Vector *rows;
    Vector site_shift[MAX_LAYERS], firm_shift[MAX_LAYERS];
    Vector lowest_unsigned, lowest_signed;
} Strip;

typedef struct {
    Vector site_shift[MAX_LAYERS], firm_shift[MAX_LAYERS], own;
} Row;

SPECIALISED Strip open_strip(const SwapTable *table, int layers, int k) {
    Strip strip = {
        .rows = table->strip[k], .lowest_unsigned = splat(VALUE_BITS), .lowest_signed = splat(VALUE_BITS)};
    for (int layer = 0; layer < layers; layer++) {
        strip.site_shift[layer] = table->site_shift[layer][k];
        strip.firm_shift[layer] = table->firm_shift[layer][k];
    }
    return strip;
}

SPECIALISED Row open_row(const SwapTable *table, int layers, long i) {
    Row row = {.own = splat(cells(table->own)[i])};
    for (int layer = 0; layer < layers; layer++) {
        row.site_shift[layer] = splat(cells(table->site_shift[layer])[i]);
        row.firm_shift[layer] = splat(cells(table->firm_shift[layer])[i]);
    }
    return row;
}

SPECIALISED Vector update_cells(Strip *strip, const Row *row, Factors factors, int layers, long i) {
    Vector values = strip->rows[i];
    for (int layer = 0; layer < layers; layer++) {
#if CELL_BITS == 32
        if (factors != FACTORS_FULL) {
            values = dot_16(values, strip->firm_shift[layer], row->site_shift[layer]);
            continue;
        }
#endif
        values += strip->firm_shift[layer] * row->site_shift[layer] +
                  strip->site_shift[layer] * row->firm_shift[layer];
    }
    (void)factors;
    strip->rows[i] = values;
    return values - row->own;
}

SPECIALISED void track_minima(Strip *strip, Vector values) {
    strip->lowest_unsigned = min_unsigned(strip->lowest_unsigned, values);
    strip->lowest_signed = min_signed(strip->lowest_signed, values);
}

SPECIALISED void close_strip(const SwapTable *table, const Strip *strip, int k, Minima *minima) {
    const Vector own = table->own[k];
    const Vector free = strip->lowest_unsigned - own;
    table->lowest_free[k] = free;
    table->lowest_any[k] = min_signed(free, (strip->lowest_signed & VALUE_BITS) - own);
    minima_add_strip(minima, table, k);
}

SPECIALISED void sweep_row(Strip *strips, int count, const Row *row, Factors factors, int layers, long i) {
#pragma GCC unroll 8
    for (int k = 0; k < count; k++)
        track_minima(&strips[k], update_cells(&strips[k], row, factors, layers, i));
}

/* The rows in which the first of the strips meets the diagonal. Its lanes up to the row's own hold no swap.
 */
SPECIALISED void sweep_diagonal(const SwapTable *table, Strip *strips, int count, Factors factors, int layers,
                                long corner) {
    const long end = count == 1 ? corner + LANES - 1 : corner + LANES;
    for (long i = MAX(corner, table->pad); i < end; i++) {
        const Row row = open_row(table, layers, i);
        const SignedVector live = (SignedVector)table->lanes_after[i - corner];
        const Vector values = update_cells(strips, &row, factors, layers, i);
        track_minima(strips, select_lanes(live, values, splat(VALUE_BITS)));
        sweep_row(strips + 1, count - 1, &row, factors, layers, i);
    }
}

/* Several strips at a time share the loads of each row's factors. */
SPECIALISED void sweep_strips(const SwapTable *table, Factors factors, int layers, int first, int count,
                              Minima *minima) {
    Strip strips[MOST_STRIPS_IN_REGISTERS];
#pragma GCC unroll 8
    for (int k = 0; k < count; k++)
        strips[k] = open_strip(table, layers, first + k);
#pragma GCC unroll 2
    for (long i = table->pad; i < (long)first * LANES; i++) {
        const Row row = open_row(table, layers, i);
        sweep_row(strips, count, &row, factors, layers, i);
    }
#pragma GCC unroll 8
    for (int k = 0; k < count; k++)
        sweep_diagonal(table, strips + k, count - k, factors, layers, (long)(first + k) * LANES);
#pragma GCC unroll 8
    for (int k = 0; k < count; k++)
        close_strip(table, &strips[k], first + k, minima);
}

SPECIALISED Minima sweep(const SwapTable *table, const Walk *walk, Factors factors, int layers) {
    Minima minima = minima_start(table, walk);
    if (table->is_unrolled) {
        const int last = MIN(table->strips, MOST_STRIPS_IN_REGISTERS);
        sweep_strips(table, factors, layers, 0, table->strips - last, &minima);
        sweep_strips(table, factors, layers, table->strips - last, last, &minima);
        return minima;
    }
    if (table->strips % 2)
        sweep_strips(table, factors, layers, 0, 1, &minima);
    for (int k = table->strips % 2; k < table->strips; k += 2)
        sweep_strips(table, factors, layers, k, 2, &minima);
    return minima;
}

#endif
