/* One pass over the table: add the outer products, find each column's minima, and pick the move. */
#ifndef KERNEL_VECTOR_SWEEP_H
#define KERNEL_VECTOR_SWEEP_H

#include "kernel/vector/table.h"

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

/* Where a strip meets the diagonal, the lanes up to the row's own hold no swap. */
SPECIALISED Vector beyond_diagonal(Vector values, long lane) {
    return select_lanes(lane_numbers() > (SignedCell)lane, values, splat(VALUE_BITS));
}

typedef struct {
    Vector free, any;
} Minima;

SPECIALISED void close_strip(const SwapTable *table, const Strip *strip, int k, Minima *minima) {
    const Vector own = table->own[k];
    const Vector free = strip->lowest_unsigned - own;
    const Vector any = min_signed(free, (strip->lowest_signed & VALUE_BITS) - own);
    table->lowest_free[k] = free;
    table->lowest_any[k] = any;
    minima->free = min_signed(minima->free, free);
    minima->any = min_signed(minima->any, any);
}

SPECIALISED void sweep_diagonal(const SwapTable *table, Strip *strip, Factors factors, int layers, int k) {
    const long corner = (long)k * LANES;
    for (long i = MAX(corner, table->pad); i < corner + LANES - 1; i++) {
        const Row row = open_row(table, layers, i);
        track_minima(strip, beyond_diagonal(update_cells(strip, &row, factors, layers, i), i - corner));
    }
}

/* Two strips at a time share the loads of each row's factors. */
SPECIALISED void sweep_two_strips(const SwapTable *table, Factors factors, int layers, int k,
                                  Minima *minima) {
    Strip left = open_strip(table, layers, k), right = open_strip(table, layers, k + 1);
    const long corner = (long)k * LANES;
    long i = table->pad;
#pragma GCC unroll 2
    for (; i < corner; i++) {
        const Row row = open_row(table, layers, i);
        track_minima(&left, update_cells(&left, &row, factors, layers, i));
        track_minima(&right, update_cells(&right, &row, factors, layers, i));
    }
    for (; i < corner + LANES; i++) {
        const Row row = open_row(table, layers, i);
        track_minima(&left, beyond_diagonal(update_cells(&left, &row, factors, layers, i), i - corner));
        track_minima(&right, update_cells(&right, &row, factors, layers, i));
    }
    sweep_diagonal(table, &right, factors, layers, k + 1);
    close_strip(table, &left, k, minima);
    close_strip(table, &right, k + 1, minima);
}

SPECIALISED Minima sweep(const SwapTable *shared, Factors factors, int layers) {
    /* A copy tells the compiler that stores to cells leave the table's pointers alone. */
    const SwapTable copy = *shared, *table = &copy;
    Minima minima = {splat(VALUE_BITS), splat(VALUE_BITS)};
    if (table->strips % 2) {
        Strip first = open_strip(table, layers, 0);
        sweep_diagonal(table, &first, factors, layers, 0);
        close_strip(table, &first, 0, &minima);
    }
    for (int k = table->strips % 2; k < table->strips; k += 2)
        sweep_two_strips(table, factors, layers, k, &minima);
    return minima;
}

SPECIALISED int64_t change_of(const SwapTable *table, Cell value) {
    return (int64_t)(SignedCell)(value - table->bias) * table->unit;
}

SPECIALISED Move pick_move(const SwapTable *table, const Walk *walk, Minima minima, int64_t aspiration) {
    const Cell free = lowest_lane(minima.free);
    const Cell any = lowest_lane(minima.any);
    const bool ignore_tabu = (change_of(table, any) < aspiration) | (free > 2 * table->bias);
    const Cell lowest = ignore_tabu ? any : free;
    const Cell compared = ignore_tabu ? VALUE_BITS : ~(Cell)0;
    const Vector *by_column = ignore_tabu ? table->lowest_any : table->lowest_free;

    /* Columns before the tie-break count as a lap later, so the lowest number is the one met first. */
    const int lap = table->strips * LANES, tie_break = walk->tie_break + table->pad;
    Vector first_met = splat(VALUE_BITS);
    for (int k = 0; k < table->strips; k++) {
        const SignedVector slots = lane_numbers() + k * LANES;
        const Vector order = (Vector)(slots + ((slots < tie_break) & lap));
        first_met = min_signed(first_met, select_lanes(by_column[k] == lowest, order, splat(VALUE_BITS)));
    }
    const int met = (int)lowest_lane(first_met), j = met >= lap ? met - lap : met;
    const LooseCell *own = cells(table->own), *cell = cell_of(table, table->pad, j);
    const Cell wanted = lowest + own[j];
    int i = table->pad;
    for (; ((*cell - own[i]) & compared) != wanted; i++)
        cell += LANES;
    return (Move){{i - table->pad, j - table->pad}, change_of(table, lowest)};
}

#endif
