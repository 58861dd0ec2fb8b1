/* Filling the table for a new starting point: one product for each firm. */
#ifndef KERNEL_VECTOR_REBUILD_H
#define KERNEL_VECTOR_REBUILD_H

#include "kernel/vector/product.h"
#include "kernel/vector/sweep.h"

/* Column j of C starts row j of M and completes its column j, whose rows were started before. */
SPECIALISED void rebuild_firm(const SwapTable *table, const Walk *walk, int firm, Factors factors,
                              int layers) {
    const int strips = table->strips, site = walk->site_of[firm], slot = firm + table->pad;
    for (int layer = 0; layer < layers; layer++) {
        const Vector *sites = row_of(table, table->site_rows[layer], site);
        for (int k = 0; k < strips; k++) {
            table->by_site[layer][k] = look_up(sites, strips, walk->site_of - table->pad + k * LANES);
            set_operand(table, factors, layer * strips + k, table->by_site[layer][k]);
        }
    }
    multiply(table, factors, layers);
    for (int k = 0; table->linear_rows && k < strips; k++)
        table->product[k] += row_of(table, table->linear_rows, site)[k];

    const int bits = table->number_bits;
    const Cell base = table->bias + number_of_row(table, slot);
    for (int k = slot / LANES; k < strips; k++) {
        const Vector firms = row_of(table, table->firm_rows[0], firm)[k] +
                             row_of(table, table->firm_rows[layers - 1], firm)[k];
        Vector sites = table->by_site[0][k];
        if (layers == 2)
            sites += table->by_site[1][k];
        table->strip[k][slot] = ((table->product[k] + firms * sites) << bits) + base;
    }
    const LooseCell *column = cells(table->product);
    LooseCell *cell = cell_of(table, table->pad, slot);
#pragma GCC unroll 4
    for (int i = table->pad; i < slot; i++, cell += LANES)
        *cell += column[i] << bits;
    cells(table->own)[slot] = column[slot] << bits;
}

SPECIALISED void flag_twins(const SwapTable *table, const Walk *walk) {
    for (int j = 1; j < table->n; j++) {
        if (!walk_has_twin(walk, j))
            continue;
        for (int i = 0; i < j; i++)
            if (walk_are_twins(walk, i, j))
                *cell_of(table, i + table->pad, j + table->pad) |= TABU_FLAG;
    }
}

SPECIALISED Move rebuild(const SwapTable *table, const Walk *walk, int64_t aspiration, Factors factors,
                         int layers) {
    for (int firm = 0; firm < table->n; firm++) {
        if (walk_is_called_off(walk, firm))
            return (Move){0};
        rebuild_firm(table, walk, firm, factors, layers);
    }
    flag_twins(table, walk);
    for (int layer = 0; layer < layers; layer++) {
        memset(table->site_shift[layer], 0, sizeof(Vector) * (size_t)table->strips);
        memset(table->firm_shift[layer], 0, sizeof(Vector) * (size_t)table->strips);
    }
    return pick_move(table, sweep(table, walk, factors, layers), aspiration);
}

#endif
