/* Lays out a table and binds the loops for its form. An instruction set's file includes this last. */
#ifndef KERNEL_VECTOR_CREATE_H
#define KERNEL_VECTOR_CREATE_H

#include "kernel/vector/rebuild.h"
#include "kernel/vector/scan.h"
#include "kernel/vector/unrolled.h"

/* Unpacking pays only where the table and B no longer fit the first-level cache together. */
enum { SMALLEST_TO_SKIP_ZEROS = 64, SMALLEST_TO_PACK_NIBBLES = 129 };

static Move choose(const Kernel *kernel, const Walk *walk, int64_t aspiration) {
    const SwapTable *table = (const SwapTable *)kernel;
    Minima minima = minima_start(table, walk);
    for (int k = 0; k < table->strips; k++)
        minima_add_strip(&minima, table, k);
    return pick_move(table, minima, aspiration);
}

static int64_t change(const Kernel *kernel, FirmPair firms) {
    const SwapTable *table = (const SwapTable *)kernel;
    const int i = firms.first + table->pad, j = firms.second + table->pad;
    return change_of(table,
                     (*cell_of(table, i, j) & VALUE_BITS) - cells(table->own)[i] - cells(table->own)[j]);
}

#define DEFINE_FORM(name, factors, layers, arithmetic)                                                       \
    static Move start_##name(Kernel *kernel, const Walk *walk, int64_t aspiration) {                         \
        const SwapTable table = copy_of(kernel, factors);                                                    \
        return rebuild(&table, walk, aspiration, factors, layers);                                           \
    }                                                                                                        \
    static Move advance_##name(Kernel *kernel, const Walk *walk, FirmPair swapped, int64_t aspiration) {     \
        const SwapTable table = copy_of(kernel, factors);                                                    \
        return step(&table, walk, swapped, aspiration, factors, layers);                                     \
    }                                                                                                        \
    static void follow_##name(Kernel *kernel, const Walk *walk, FirmPair swapped) {                          \
        const SwapTable table = copy_of(kernel, factors);                                                    \
        follow(&table, walk, swapped, factors, layers);                                                      \
    }                                                                                                        \
    static const Kernel LOOPS_##name = {start_##name, advance_##name, choose,        change,                 \
                                        set_limits,   scan_swaps,     follow_##name, arithmetic}

DEFINE_FORM(FULL, FACTORS_FULL, 1, CELL_BITS == 32 ? "32-bit" : "64-bit");
DEFINE_FORM(FULL_LAYERED, FACTORS_FULL, 2, CELL_BITS == 32 ? "32-bit" : "64-bit");
#if CELL_BITS == 32
DEFINE_FORM(16, FACTORS_16, 1, "16-bit");
DEFINE_FORM(16_LAYERED, FACTORS_16, 2, "16-bit");
#if HAS_DOT_8
DEFINE_FORM(8, FACTORS_8, 1, "8-bit");
#endif
#endif

/* Returns the factors that the chosen loops use. */
static Factors bind_loops(Kernel *kernel, const Form *form) {
    const bool layered = form->layers == 2;
#if CELL_BITS == 32
#if HAS_DOT_8
    if (form->factors == FACTORS_8 && !layered) {
        *kernel = LOOPS_8;
        return FACTORS_8;
    }
#endif
    if (form->factors != FACTORS_FULL) {
        *kernel = layered ? LOOPS_16_LAYERED : LOOPS_16;
        return FACTORS_16;
    }
#endif
    *kernel = layered ? LOOPS_FULL_LAYERED : LOOPS_FULL;
    return FACTORS_FULL;
}

/* With the spare cells that look_up and change_column may read. */
static Vector *allocate_rows(Arena *arena, const SwapTable *table, int rows) {
    return ARENA_ARRAY(arena, Vector, rows * table->strips + 64 / VECTOR_BYTES);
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
    if (form->has_linear_term)
        table->linear_rows = allocate_rows(arena, table, table->n);
    table->lanes_after = ARENA_ARRAY(arena, Vector, LANES);
    table->limits = ARENA_ARRAY(arena, Cell, scan_limit_count(slots));
    for (int layer = 0; layer < form->layers; layer++) {
        table->site_rows[layer] = allocate_rows(arena, table, table->n);
        table->firm_rows[layer] = allocate_rows(arena, table, table->n);
    }
    table->packed_firms = allocate_rows(arena, table, form->layers * slots / columns_per_cell(factors));

    /* Each strip's unused first rows overlap the strip before it. */
    Vector *triangle = allocate_rows(arena, table, (slots + LANES + 1) / 2 + COLUMN_BLOCK + 1);
    for (int k = 0; !arena->exhausted && k < table->strips; k++) {
        table->strip[k] = triangle;
        triangle += (k + 1) * LANES + COLUMN_BLOCK - table->pad;
    }
}

static void pack_firm_entry(const SwapTable *table, Factors factors, int slot, int column, Cell entry) {
    const int width = columns_per_cell(factors);
    int group = column / width;
    int shift = column % width * 32 / width;
    if (table->packs_nibbles) {
        shift += group % 2 * NIBBLE_BITS;
        group /= 2;
    }
    cells(row_of(table, table->packed_firms, group))[slot] |= entry << shift;
}

static void copy_matrices(const SwapTable *table, const Form *form, Factors factors) {
    const int n = table->n;
    const int pad = table->pad;
    const int slots = table->strips * LANES;
    for (int layer = 0; layer < form->layers; layer++) {
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                const Cell entry = (Cell)form_entry(&form->firms, layer, i, k);
                cells(table->site_rows[layer])[i * slots + k] = (Cell)form_entry(&form->sites, layer, i, k);
                cells(table->firm_rows[layer])[i * slots + pad + k] = entry;
                pack_firm_entry(table, factors, pad + i, layer * slots + pad + k, entry);
            }
        }
    }
    for (int site = 0; form->has_linear_term && site < n; site++)
        for (int firm = 0; firm < n; firm++)
            cells(table->linear_rows)[site * slots + pad + firm] = (Cell)form_linear(form, site, firm);
}

static void choose_shortcuts(SwapTable *table, const Form *form, Factors factors) {
    /* K is the difference of two rows. Skipping pays where it leaves about half of the groups. */
    const bool has_few_groups = 4 * form->site_density * columns_per_cell(factors) < 1;
    table->skips_zeros = table->n >= SMALLEST_TO_SKIP_ZEROS && (factors == FACTORS_FULL || has_few_groups);
    if (factors != FACTORS_8)
        return;
    if (form->has_spare_byte && table->strips * LANES <= NUMBER_MASK + 1)
        table->number_bits = NUMBER_BITS;
    if (form->firms_are_nibbles && !table->skips_zeros)
        table->packs_nibbles = table->n >= SMALLEST_TO_PACK_NIBBLES;
}

static Kernel *create_table(Arena *arena, const Form *form) {
    SwapTable *table = ARENA_ARRAY(arena, SwapTable, 1);
    if (!table)
        return NULL;
    table->n = form->sites.n;
    table->strips = (table->n + LANES - 1) / LANES;
    table->pad = table->strips * LANES - table->n;
    table->unit = form->unit;
    const Factors factors = bind_loops(&table->kernel, form);
    choose_shortcuts(table, form, factors);
    table->bias = 2 * (Cell)form->bound << table->number_bits;
    allocate(arena, table, form, factors);
    if (arena->exhausted)
        return NULL;
    for (int lane = 0; lane < LANES; lane++)
        table->lanes_after[lane] = (Vector)(lane_numbers() > lane);
    copy_matrices(table, form, factors);
    bind_unrolled_step(table);
    return &table->kernel;
}

#endif
