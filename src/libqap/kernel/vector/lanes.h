/* Vector types and the operations that the compiler can derive for any instruction set.
 * The including file defines VECTOR_BYTES, and the Makefile CELL_BITS. Cells wrap on overflow. */
#ifndef KERNEL_VECTOR_LANES_H
#define KERNEL_VECTOR_LANES_H

#include <stdint.h>
#include <string.h>

#if CELL_BITS == 64
typedef uint64_t Cell;
typedef int64_t SignedCell;
#define ENTRY_POINT(name) name##_create_64
#else
typedef uint32_t Cell;
typedef int32_t SignedCell;
#define ENTRY_POINT(name) name##_create_32
#endif

typedef Cell Vector __attribute__((vector_size(VECTOR_BYTES)));
typedef SignedCell SignedVector __attribute__((vector_size(VECTOR_BYTES)));
typedef Cell LooseCell __attribute__((may_alias));

enum { LANES = VECTOR_BYTES / sizeof(Cell) };

/* Inlining with constant arguments is how each form of arithmetic gets its own loops. */
#define SPECIALISED static inline __attribute__((always_inline, unused))

SPECIALISED Vector splat(Cell value) {
    return (Vector){0} + value;
}

SPECIALISED Vector select_lanes(SignedVector chosen, Vector yes, Vector no) {
    return ((Vector)chosen & yes) | (~(Vector)chosen & no);
}

SPECIALISED SignedVector lane_numbers(void) {
    static const SignedCell numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    SignedVector lanes;
    memcpy(&lanes, numbers, sizeof lanes);
    return lanes;
}

/* The generic_ forms serve wherever an instruction set has nothing better. */

SPECIALISED Vector generic_min_unsigned(Vector a, Vector b) {
    return select_lanes(a < b, a, b);
}

SPECIALISED Vector generic_min_signed(Vector a, Vector b) {
    return select_lanes((SignedVector)a < (SignedVector)b, a, b);
}

SPECIALISED Cell generic_lowest_lane(Vector values) {
    Cell lowest = values[0];
#pragma GCC unroll 16
    for (int lane = 1; lane < LANES; lane++)
        lowest = values[lane] < lowest ? values[lane] : lowest;
    return lowest;
}

SPECIALISED unsigned generic_lanes_below(Vector a, Vector b) {
    const SignedVector below = (SignedVector)a < (SignedVector)b;
    unsigned lanes = 0;
#pragma GCC unroll 16
    for (int lane = 0; lane < LANES; lane++)
        lanes |= (unsigned)(below[lane] & 1) << lane;
    return lanes;
}

SPECIALISED Vector generic_widen_bytes(const uint8_t *bytes) {
    Vector wide = splat(bytes[0]);
#pragma GCC unroll 16
    for (int lane = 1; lane < LANES; lane++)
        wide[lane] = bytes[lane];
    return wide;
}

SPECIALISED Vector generic_look_up(const Vector *values, const int *indices) {
    Vector found = splat(((const LooseCell *)values)[indices[0]]);
#pragma GCC unroll 16
    for (int lane = 1; lane < LANES; lane++)
        found[lane] = ((const LooseCell *)values)[indices[lane]];
    return found;
}

#endif
