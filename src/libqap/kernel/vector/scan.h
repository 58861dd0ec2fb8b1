/* Annealing on the table: finding the next swap to take, and following it without tabu flags or minima. */
#ifndef KERNEL_VECTOR_SCAN_H
#define KERNEL_VECTOR_SCAN_H

#include "kernel/vector/step.h"

/* A stored limit is the lowest table value that is refused. */
static void set_limits(Kernel *kernel, const int64_t *limits) {
    const SwapTable *table = (const SwapTable *)kernel;
    const int halvings = table->unit - 1;
    const int count = scan_limit_count(table->n);
    for (int i = 0; i < count; i++) {
        const int64_t limit = MIN(limits[i] >> halvings, (int64_t)(table->bias >> table->number_bits));
        table->limits[table->pad + i] = (((Cell)limit + 1) << table->number_bits) + table->bias;
    }
}

/* The first slot from `from` on whose swap with slot i is taken, or 0. */
SPECIALISED int scan_row(const SwapTable *table, int i, int from, const Cell *limits) {
    const Cell own = cells(table->own)[i] + number_of_row(table, i);
    unsigned wanted = ~0U << (unsigned)from % LANES;
    for (int k = (int)((unsigned)from / LANES); k < table->strips; k++, wanted = ~0U) {
        const Vector values = table->strip[k][i] - table->own[k] - own;
        Vector refused;
        memcpy(&refused, limits + k * LANES, sizeof refused);
        unsigned taken = lanes_below(values, refused) & wanted;
        if (taken == 0)
            continue;
        taken &= lanes_below(values, splat(table->bias)) | lanes_below(splat(table->bias), values);
        if (taken != 0)
            return k * LANES + __builtin_ctz(taken);
    }
    return 0;
}

static Move scan_swaps(const Kernel *kernel, const Walk *walk, Scan *scan) {
    (void)walk;
    const SwapTable *table = (const SwapTable *)kernel;
    const int pad = table->pad;
    uint64_t state = scan->state;
    int from = scan->next.second + pad;
    for (int i = scan->next.first + pad; i < table->strips * LANES - 1; i++, from = i + 1) {
        const int j = scan_row(table, i, from, table->limits + scan_draw_offset(&state));
        if (j == 0)
            continue;
        *scan = (Scan){{i - pad, j - pad + 1}, state};
        const Cell value = *cell_of(table, i, j) - cells(table->own)[i] - cells(table->own)[j];
        return (Move){{i - pad, j - pad}, change_of(table, value)};
    }
    *scan = (Scan){{0, 1}, state};
    return (Move){0};
}

/* Strips k to k + count - 1, down to the row before `end`. Lanes that hold no swap are never read. */
SPECIALISED void add_to_strips(const SwapTable *table, Factors factors, int layers, int k, int count,
                               long first, long end) {
    Strip strips[2];
    for (int strip = 0; strip < count; strip++)
        strips[strip] = open_strip(table, layers, k + strip);
#pragma GCC unroll 2
    for (long i = first; i < end; i++) {
        const Row row = open_row(table, layers, i);
        for (int strip = 0; strip < count; strip++)
            update_cells(&strips[strip], &row, factors, layers, i);
    }
}

SPECIALISED void follow(const SwapTable *table, const Walk *walk, FirmPair swapped, Factors factors,
                        int layers) {

    update_moved_firms(table, walk, swapped, factors, layers, false);
    if (table->strips % 2)
        add_to_strips(table, factors, layers, 0, 1, table->pad, LANES - 1);
    for (int k = table->strips % 2; k < table->strips; k += 2) {
        const long corner = (long)(k + 1) * LANES;
        add_to_strips(table, factors, layers, k, 2, table->pad, corner);
        add_to_strips(table, factors, layers, k + 1, 1, corner, corner + LANES - 1);
    }
}

#endif
