/* Lays out a table and binds the loops for its form. An instruction set's file includes this last. */
#ifndef KERNEL_VECTOR_CREATE_H
#define KERNEL_VECTOR_CREATE_H

#include "kernel/vector/rebuild.h"
#include "kernel/vector/step.h"

#define DEFINE_FORM(name, factors, layers)                                                                   \
    static Move start_##name(Kernel *kernel, const Walk *walk, int64_t aspiration) {                         \
        return rebuild((SwapTable *)kernel, walk, aspiration, factors, layers);                              \
    }                                                                                                        \
    static Move advance_##name(Kernel *kernel, const Walk *walk, FirmPair swapped, int64_t aspiration) {     \
        return step((SwapTable *)kernel, walk, swapped, aspiration, factors, layers);                        \
    }

DEFINE_FORM(full, FACTORS_FULL, 1)
DEFINE_FORM(full_layered, FACTORS_FULL, 2)
#if CELL_BITS == 32
DEFINE_FORM(16, FACTORS_16, 1)
DEFINE_FORM(16_layered, FACTORS_16, 2)
#if HAS_DOT_8
DEFINE_FORM(8, FACTORS_8, 1)
#endif
#endif

static Move choose(const Kernel *kernel, const Walk *walk, int64_t aspiration) {
    const SwapTable *table = (const SwapTable *)kernel;
    Minima minima = {splat(VALUE_BITS), splat(VALUE_BITS)};
    for (int k = 0; k < table->strips; k++) {
        minima.free = min_signed(minima.free, table->lowest_free[k]);
        minima.any = min_signed(minima.any, table->lowest_any[k]);
    }
    return pick_move(table, walk, minima, aspiration);
}

static int64_t change(const Kernel *kernel, FirmPair firms) {
    const SwapTable *table = (const SwapTable *)kernel;
    const int i = firms.first + table->pad, j = firms.second + table->pad;
    return change_of(table,
                     (*cell_of(table, i, j) & VALUE_BITS) - cells(table->own)[i] - cells(table->own)[j]);
}

/* Returns the factors that the chosen loops use. */
static Factors bind_loops(Kernel *kernel, const Form *form) {
    const bool layered = form->layers == 2;
#if CELL_BITS == 32
#if HAS_DOT_8
    if (form->factors == FACTORS_8 && !layered) {
        *kernel = (Kernel){start_8, advance_8, choose, change, "8-bit"};
        return FACTORS_8;
    }
#endif
    if (form->factors != FACTORS_FULL) {
        *kernel = layered ? (Kernel){start_16_layered, advance_16_layered, choose, change, "16-bit"}
                          : (Kernel){start_16, advance_16, choose, change, "16-bit"};
        return FACTORS_16;
    }
#endif
    const char *name = CELL_BITS == 32 ? "32-bit" : "64-bit";
    *kernel = layered ? (Kernel){start_full_layered, advance_full_layered, choose, change, name}
                      : (Kernel){start_full, advance_full, choose, change, name};
    return FACTORS_FULL;
}

/* With the spare vector that look_up may read. */
static Vector *allocate_rows(Arena *arena, const SwapTable *table, int rows) {
    return ARENA_ARRAY(arena, Vector, MAX(rows * table->strips + 1, 64 / VECTOR_BYTES));
}

static void allocate(Arena *arena, SwapTable *table, const Form *form, Factors factors) {
    const int slots = table->strips * LANES;
    Vector **rows[] = {&table->own,           &table->product,     &table->row_change[0],
                       &table->row_change[1], &table->lowest_free, &table->lowest_any};
    for (int i = 0; i < COUNT_OF(rows); i++)
        *rows[i] = allocate_rows(arena, table, 1);
    for (int layer = 0; layer < form->layers; layer++) {
        table->by_site[layer] = allocate_rows(arena, table, 1);
        table->site_shift[layer] = allocate_rows(arena, table, 1);
        table->firm_shift[layer] = allocate_rows(arena, table, 1);
    }
    table->narrow_shift = allocate_rows(arena, table, form->layers);
    table->used_columns = ARENA_ARRAY(arena, int, form->layers *slots);
    table->strip = ARENA_ARRAY(arena, Vector *, table->strips);
    if (form->has_linear_term) {
        table->site_diagonal = allocate_rows(arena, table, 1);
        table->firm_diagonal = allocate_rows(arena, table, 1);
    }
    for (int layer = 0; layer < form->layers; layer++) {
        table->site_rows[layer] = allocate_rows(arena, table, table->n);
        table->firm_rows[layer] = allocate_rows(arena, table, table->n);
    }
    table->packed_firms = allocate_rows(arena, table, form->layers * slots / columns_per_cell(factors));

    /* Each strip's unused first rows overlap the strip before it. */
    Vector *triangle = allocate_rows(arena, table, (slots + LANES + 1) / 2);
    for (int k = 0; !arena->exhausted && k < table->strips; k++) {
        table->strip[k] = triangle;
        triangle += (k + 1) * LANES - table->pad;
    }
}

static void copy_matrices(const SwapTable *table, const Form *form, Factors factors) {
    const int n = table->n, pad = table->pad, slots = table->strips * LANES,
              width = columns_per_cell(factors);
    for (int layer = 0; layer < form->layers; layer++) {
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                const Cell entry = (Cell)form_entry(&form->firms, layer, i, k);
                const int column = layer * slots + pad + k;
                cells(table->site_rows[layer])[i * slots + k] = (Cell)form_entry(&form->sites, layer, i, k);
                cells(table->firm_rows[layer])[i * slots + pad + k] = entry;
                cells(table->packed_firms)[column / width * slots + pad + i] |=
                    entry << (column % width * 32 / width);
            }
        }
    }
    for (int i = 0; form->has_linear_term && i < n; i++) {
        cells(table->site_diagonal)[i] = (Cell)form_diagonal(&form->sites, i);
        cells(table->firm_diagonal)[pad + i] = (Cell)form_diagonal(&form->firms, i);
    }
}

static Kernel *create_table(Arena *arena, const Form *form) {
    SwapTable *table = ARENA_ARRAY(arena, SwapTable, 1);
    if (!table)
        return NULL;
    table->n = form->sites.n;
    table->strips = (table->n + LANES - 1) / LANES;
    table->pad = table->strips * LANES - table->n;
    table->unit = form->unit;
    table->bias = 2 * (Cell)form->bound;
    const Factors factors = bind_loops(&table->kernel, form);
    allocate(arena, table, form, factors);
    if (arena->exhausted)
        return NULL;
    copy_matrices(table, form, factors);
    return &table->kernel;
}

#endif
