/* From each column's minima to the move that kernel.h asks for. */
#ifndef KERNEL_VECTOR_PICK_H
#define KERNEL_VECTOR_PICK_H

#include "kernel/vector/table.h"

/* Over the strips so far. In a numbered table the low bits tell how far after the tie-break a column lies. */
typedef struct {
    Vector free, any;
    int tie_break; /* a slot */
} Minima;

SPECIALISED Minima minima_start(const SwapTable *table, const Walk *walk) {
    return (Minima){splat(VALUE_BITS), splat(VALUE_BITS), walk->tie_break + table->pad};
}

SPECIALISED void minima_add_strip(Minima *minima, const SwapTable *table, int k) {
    const Cell mask = ((Cell)1 << table->number_bits) - 1;
    const Vector order = ((Vector)lane_numbers() - (Cell)minima->tie_break + (Cell)(k * LANES)) & mask;
    minima->free = min_signed(minima->free, (table->lowest_free[k] & ~mask) | order);
    minima->any = min_signed(minima->any, (table->lowest_any[k] & ~mask) | order);
}

SPECIALISED int first_column_with(const SwapTable *table, const Vector *by_column, Cell lowest,
                                  int tie_break) {
    /* Columns before the tie-break count as a lap later, so the lowest number is the one met first. */
    const int lap = table->strips * LANES;
    Vector first_met = splat(VALUE_BITS);
    for (int k = 0; k < table->strips; k++) {
        const SignedVector slots = lane_numbers() + k * LANES;
        const Vector order = (Vector)(slots + ((slots < tie_break) & lap));
        first_met = min_signed(first_met, select_lanes(by_column[k] == lowest, order, splat(VALUE_BITS)));
    }
    const int met = (int)lowest_lane(first_met);
    return met >= lap ? met - lap : met;
}

SPECIALISED int first_row_with(const SwapTable *table, int j, Cell lowest, bool ignore_tabu) {
    const Cell compared = ignore_tabu ? VALUE_BITS : ~(Cell)0;
    const LooseCell *own = cells(table->own);
    const LooseCell *cell = cell_of(table, table->pad, j);
    const Cell wanted = lowest + own[j];
    int i = table->pad;
    for (; ((*cell - own[i]) & compared) != wanted; i++)
        cell += LANES;
    return i;
}

SPECIALISED Move pick_move(const SwapTable *table, Minima minima, int64_t aspiration) {
    const Cell free = lowest_lane(minima.free);
    const Cell any = lowest_lane(minima.any);
    const bool all_are_tabu = free >> table->number_bits > 2 * table->bias >> table->number_bits;
    const bool ignore_tabu = (change_of(table, any) < aspiration) | all_are_tabu;
    const Cell lowest = ignore_tabu ? any : free;
    const Vector *by_column = ignore_tabu ? table->lowest_any : table->lowest_free;
    int i = 0;
    int j = 0;
    if (table->number_bits > 0) {
        j = (int)((lowest + (Cell)minima.tie_break) & NUMBER_MASK);
        i = (int)(cells(by_column)[j] & NUMBER_MASK);
    } else {
        j = first_column_with(table, by_column, lowest, minima.tie_break);
        i = first_row_with(table, j, lowest, ignore_tabu);
    }
    return (Move){{i - table->pad, j - table->pad}, change_of(table, lowest)};
}

#endif
