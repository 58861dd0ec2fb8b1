/* The one matrix-vector product of a step: B times a vector in firm order, summed over the layers. */
#ifndef KERNEL_VECTOR_PRODUCT_H
#define KERNEL_VECTOR_PRODUCT_H

#include "kernel/vector/table.h"

/* Sums that fit the registers; enough of them also hide the latency of a multiply-add. */
enum { MAX_SUMS = 10 };

/* Sets vector `index` of the right-hand side, which has one layer after the other. */
SPECIALISED void set_operand(const SwapTable *table, Factors factors, int index, Vector values) {
    void *to = (char *)table->narrow_shift + index * (VECTOR_BYTES / columns_per_cell(factors));
#if CELL_BITS == 32 && HAS_DOT_8
    if (factors == FACTORS_8) {
        store_8(to, values);
        return;
    }
#endif
#if CELL_BITS == 32
    if (factors == FACTORS_16) {
        store_16(to, values);
        return;
    }
#endif
    *(Vector *)to = values;
}

SPECIALISED Vector multiply_add(Factors factors, Vector sum, Vector matrix, Vector operand) {
#if CELL_BITS == 32 && HAS_DOT_8
    if (factors == FACTORS_8)
        return dot_8(sum, matrix, operand);
#endif
#if CELL_BITS == 32
    if (factors == FACTORS_16)
        return dot_16(sum, matrix, operand);
#endif
    (void)factors;
    return sum + matrix * operand;
}

/* Groups of columns from `first` to `end`; when zeros are skipped, those that used_columns names there. */
typedef struct {
    int first, end;
} Groups;

SPECIALISED void add_group(const SwapTable *table, Factors factors, int group, int first_strip, int count,
                           Vector *sums) {
    const Vector *matrix = row_of(table, table->packed_firms, group) + first_strip;
    const Vector factor = splat(cells(table->narrow_shift)[group]);
#pragma GCC unroll 16
    for (int k = 0; k < count; k++)
        sums[k] = multiply_add(factors, sums[k], matrix[k], factor);
}

SPECIALISED void add_two_groups(const SwapTable *table, int pair, int first_strip, int count, Vector *sums) {
    const Cell low_nibbles = 0x0f0f0f0f;
    const Vector *matrix = row_of(table, table->packed_firms, pair) + first_strip;
    const Vector low_factor = splat(cells(table->narrow_shift)[2 * pair]);
    const Vector high_factor = splat(cells(table->narrow_shift)[2 * pair + 1]);
#pragma GCC unroll 16
    for (int k = 0; k < count; k++) {
        sums[k] = multiply_add(FACTORS_8, sums[k], matrix[k] & low_nibbles, low_factor);
        sums[k] = multiply_add(FACTORS_8, sums[k], matrix[k] >> NIBBLE_BITS & low_nibbles, high_factor);
    }
}

SPECIALISED void multiply_strips(const SwapTable *table, Factors factors, Groups groups, int first_strip,
                                 int count) {
    Vector sums[MAX_SUMS] = {0};
    if (table->packs_nibbles) {
        for (int pair = groups.first / 2; pair < groups.end / 2; pair++)
            add_two_groups(table, pair, first_strip, count, sums);
    } else if (table->skips_zeros) {
        for (int at = groups.first; at < groups.end; at++)
            add_group(table, factors, table->used_columns[at], first_strip, count, sums);
    } else {
        for (int group = groups.first; group < groups.end; group++)
            add_group(table, factors, group, first_strip, count, sums);
    }
    Vector *product = table->product + first_strip;
#pragma GCC unroll 16
    for (int k = 0; k < count; k++)
        product[k] = sums[k];
}

SPECIALISED Groups needed_groups(const SwapTable *table, Factors factors, int layers) {
    const int width = columns_per_cell(factors);
    const Groups all = {table->pad / width, layers * table->strips * LANES / width};
    if (!table->skips_zeros)
        return all;
    int count = 0;
    for (int group = all.first; group < all.end; group++) {
        table->used_columns[count] = group;
        count += cells(table->narrow_shift)[group] != 0;
    }
    return (Groups){0, count};
}

/* The last two rounds share what is left, so that neither is too short to hide the latency. */
SPECIALISED int strips_at_once(int left) {
    if (left > 2 * MAX_SUMS)
        return MAX_SUMS;
    return left > MAX_SUMS ? left / 2 : left;
}

SPECIALISED void multiply(const SwapTable *table, Factors factors, int layers) {
    const Groups groups = needed_groups(table, factors, layers);
    if (table->is_unrolled) {
        multiply_strips(table, factors, groups, 0, table->strips);
        return;
    }
    for (int strip = 0, count = 0; strip < table->strips; strip += count) {
        count = strips_at_once(table->strips - strip);
        switch (count) {
#define WITH_COUNT(constant)                                                                                 \
    case constant:                                                                                           \
        multiply_strips(table, factors, groups, strip, constant);                                            \
        break
            WITH_COUNT(1);
            WITH_COUNT(2);
            WITH_COUNT(3);
            WITH_COUNT(4);
            WITH_COUNT(5);
            WITH_COUNT(6);
            WITH_COUNT(7);
            WITH_COUNT(8);
            WITH_COUNT(9);
        default:
            multiply_strips(table, factors, groups, strip, MAX_SUMS);
        }
    }
}

#endif
