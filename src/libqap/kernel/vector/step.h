/* Bringing the table up to date after firms r and s have swapped sites x and y.
 *
 * With K = the difference of site rows x and y in the new firm order, b = B[s] - B[r] and
 * u = B K + (A[x][y] + A[y][x]) b, every cell gains b[i] K[j] + b[j] K[i]. Row r also loses u and row s
 * gains it, each with the change in the term between the two firms of a cell. */
#ifndef KERNEL_VECTOR_STEP_H
#define KERNEL_VECTOR_STEP_H

#include "kernel/vector/product.h"
#include "kernel/vector/sweep.h"

typedef struct {
    int r, s, x, y;
    Cell between;   /* A[x][y] + A[y][x] */
    bool has_flags; /* annealing keeps none */
    TabuRow tabu[2];
} Swap;

/* Two tabu flags ride in the low bits, so that one reordering serves all three. */
SPECIALISED void subtract_site_rows(const SwapTable *table, const Swap *swap, int layer, int k) {
    const Vector from = row_of(table, table->site_rows[layer], swap->x)[k];
    const Vector to = row_of(table, table->site_rows[layer], swap->y)[k];
    Vector packed = (from - to) << 2;
    if (layer == 0 && swap->has_flags)
        packed |= widen_bytes(swap->tabu[0].by_site + k * LANES) |
                  widen_bytes(swap->tabu[1].by_site + k * LANES) << 1;
    table->by_site[layer][k] = packed;
}

SPECIALISED void order_by_firm(const SwapTable *table, const Walk *walk, Factors factors, int layer, int k) {
    const int *sites = walk->site_of - table->pad + k * LANES;
    const Vector packed = look_up(table->by_site[layer], table->strips, sites);
    table->site_shift[layer][k] = packed;
    set_operand(table, factors, layer * table->strips + k, (Vector)((SignedVector)packed >> 2));
}

/* Finds K. */
SPECIALISED void shift_sites(const SwapTable *table, const Walk *walk, const Swap *swap, Factors factors,
                             int layers) {
#pragma GCC unroll 2
    for (int layer = 0; layer < layers; layer++) {
        EACH_STRIP(table, k, subtract_site_rows(table, swap, layer, k));
        EACH_STRIP(table, k, order_by_firm(table, walk, factors, layer, k));
    }
}

SPECIALISED void store_shifts(const SwapTable *table, Factors factors, int layer, int k, Vector site,
                              Vector firm) {
    const bool paired = factors != FACTORS_FULL;
    table->site_shift[layer][k] = paired ? (Vector)((site & 0xffff) | firm << 16) : site;
    table->firm_shift[layer][k] = paired ? (Vector)((firm & 0xffff) | site << 16) : firm;
}

/* A strip too short to hold the row takes the change in its first spare row, which costs less than a branch.
 */
SPECIALISED void change_row(const SwapTable *table, int k, int slot, Vector change) {
    Vector *row = &table->strip[k][MIN(slot, (k + 1) * LANES)];
    *row = (*row & VALUE_BITS) + change;
}

SPECIALISED void add_linear_change(const SwapTable *table, const Swap *swap, int k) {
    table->product[k] +=
        row_of(table, table->linear_rows, swap->x)[k] - row_of(table, table->linear_rows, swap->y)[k];
}

/* Updates a strip of d and of rows r and s, tabu flags included, and leaves the factors for the sweep. */
SPECIALISED void change_rows(const SwapTable *table, const Swap *swap, Factors factors, int layers, int k) {
    const int pad = table->pad;
    const int bits = table->number_bits;
    const Vector flags = table->site_shift[0][k];
    Vector own = table->own[k];
    Vector r_row = {0};
    Vector s_row = {0};
    Vector site_sum = {0};
#pragma GCC unroll 2
    for (int layer = 0; layer < layers; layer++) {
        const Vector site = (Vector)((SignedVector)table->site_shift[layer][k] >> 2) << bits;
        const Vector r_layer = row_of(table, table->firm_rows[layer], swap->r)[k];
        const Vector s_layer = row_of(table, table->firm_rows[layer], swap->s)[k];
        store_shifts(table, factors, layer, k, site, s_layer - r_layer);
        own += site * (s_layer - r_layer);
        r_row += r_layer;
        s_row += s_layer;
        site_sum += site << (MAX_LAYERS - layers);
    }
    Vector u = table->product[k] + (s_row - r_row) * swap->between;
    u <<= bits;
    table->own[k] = own;
    table->product[k] = u;

    Vector r_change = -u - r_row * site_sum;
    Vector s_change = u + s_row * site_sum;
    if (swap->has_flags) {
        r_change += (flags & widen_bytes(swap->tabu[0].by_firm + k * LANES - pad)) << FLAG_SHIFT;
        s_change += (flags >> 1 & widen_bytes(swap->tabu[1].by_firm + k * LANES - pad)) << FLAG_SHIFT;
    }
    table->row_change[0][k] = r_change;
    table->row_change[1][k] = s_change;
    change_row(table, k, swap->r + pad, r_change);
    change_row(table, k, swap->s + pad, s_change);
}

SPECIALISED void change_column(const SwapTable *table, int slot, const Vector *changes) {
    /* Volatile, since gathering these cells into vectors is much slower, and gcc would. */
    volatile LooseCell *cell = cell_of(table, table->pad, slot);
    const LooseCell *change = cells(changes) + table->pad;
    for (const LooseCell *end = cells(changes) + slot; change < end; change += COLUMN_BLOCK) {
#pragma GCC unroll 16
        for (int i = 0; i < COLUMN_BLOCK; i++)
            cell[i * LANES] = (cell[i * LANES] & VALUE_BITS) + change[i];
        cell += COLUMN_BLOCK * LANES;
    }
}

/* All of a step but the outer products. */
SPECIALISED void update_moved_firms(const SwapTable *table, const Walk *walk, FirmPair swapped,
                                    Factors factors, int layers, bool has_flags) {
    const int r = swapped.first;
    const int s = swapped.second;
    const int pad = table->pad;
    Swap swap = {.r = r, .s = s, .x = walk->site_of[s], .y = walk->site_of[r], .has_flags = has_flags};
    swap.between = cells(row_of(table, table->site_rows[0], swap.x))[swap.y] +
                   cells(row_of(table, table->site_rows[0], swap.y))[swap.x];
    LooseCell *crossing = cell_of(table, r + pad, s + pad);
    Cell crossing_before = *crossing & VALUE_BITS;
    if (has_flags) {
        swap.tabu[0] = walk_tabu_row(walk, r, 0);
        swap.tabu[1] = walk_tabu_row(walk, s, 1);
        crossing_before |= walk_is_tabu(walk, r, s) ? TABU_FLAG : 0;
    }
    shift_sites(table, walk, &swap, factors, layers);
    multiply(table, factors, layers);
    if (table->linear_rows)
        EACH_STRIP(table, k, add_linear_change(table, &swap, k));
    EACH_STRIP(table, k, change_rows(table, &swap, factors, layers, k));
    change_column(table, r + pad, table->row_change[0]);
    change_column(table, s + pad, table->row_change[1]);
    const LooseCell *u = cells(table->product);
    *crossing = crossing_before + u[r + pad] - u[s + pad];
    cells(table->own)[r + pad] -= u[r + pad];
    cells(table->own)[s + pad] += u[s + pad];
}

SPECIALISED Move step(const SwapTable *table, const Walk *walk, FirmPair swapped, int64_t aspiration,
                      Factors factors, int layers) {
    const int pad = table->pad;
    for (int k = 0; k < walk->released_count; k++) {
        const FirmPair pair = walk->released[k];
        *cell_of(table, MIN(pair.first, pair.second) + pad, MAX(pair.first, pair.second) + pad) &= VALUE_BITS;
    }
    update_moved_firms(table, walk, swapped, factors, layers, true);
    return pick_move(table, sweep(table, walk, factors, layers), aspiration);
}

#endif
