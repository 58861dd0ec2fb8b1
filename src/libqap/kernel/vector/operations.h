/* What an instruction set must supply for 32-bit cells. 64-bit cells use the generic forms. */
#ifndef KERNEL_VECTOR_OPERATIONS_H
#define KERNEL_VECTOR_OPERATIONS_H

#include "kernel/vector/lanes.h"

SPECIALISED Vector min_unsigned(Vector a, Vector b);
SPECIALISED Vector min_signed(Vector a, Vector b);
/* Every lane is below the top bit. */
SPECIALISED Cell lowest_lane(Vector values);
/* A bit for each lane in which a < b, as signed numbers. */
SPECIALISED unsigned lanes_below(Vector a, Vector b);
SPECIALISED Vector widen_bytes(const uint8_t *bytes);
/* values[indices[lane]]; there are `count` vectors of values and one spare. */
SPECIALISED Vector look_up(const Vector *values, int count, const int *indices);

#if CELL_BITS == 32
/* Adds, in each lane, the products of two pairs of signed 16-bit numbers. */
SPECIALISED Vector dot_16(Vector sum, Vector a, Vector b);
SPECIALISED void store_16(void *to, Vector values);
#if HAS_DOT_8
/* Adds, in each lane, the products of four unsigned and four signed bytes. */
SPECIALISED Vector dot_8(Vector sum, Vector unsigned_bytes, Vector signed_bytes);
SPECIALISED void store_8(void *to, Vector values);
#endif
#else
SPECIALISED Vector min_unsigned(Vector a, Vector b) {
    return generic_min_unsigned(a, b);
}

SPECIALISED Vector min_signed(Vector a, Vector b) {
    return generic_min_signed(a, b);
}

SPECIALISED Cell lowest_lane(Vector values) {
    return generic_lowest_lane(values);
}

SPECIALISED unsigned lanes_below(Vector a, Vector b) {
    return generic_lanes_below(a, b);
}

SPECIALISED Vector widen_bytes(const uint8_t *bytes) {
    return generic_widen_bytes(bytes);
}

SPECIALISED Vector look_up(const Vector *values, int count, const int *indices) {
    (void)count;
    return generic_look_up(values, indices);
}
#endif

#endif
