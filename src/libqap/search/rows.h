/* Rows of single-precision numbers. Every instruction set works on eight at a time and in one order, so all
 * give the same bits. */
#ifndef SEARCH_ROWS_H
#define SEARCH_ROWS_H

#include "kernel/kernel.h"

enum { FLOATS = 8, VECTORS_IN_A_BLOCK = 8, FLOATS_IN_A_BLOCK = FLOATS * VECTORS_IN_A_BLOCK };

typedef float Floats __attribute__((vector_size(FLOATS * sizeof(float)), may_alias));
typedef int32_t Wholes __attribute__((vector_size(FLOATS * sizeof(int32_t)), may_alias));

/* The distance between rows. */
static inline int row_stride(int n) {
    return (n + FLOATS_IN_A_BLOCK - 1) / FLOATS_IN_A_BLOCK * FLOATS_IN_A_BLOCK;
}

/* A loop is written once, inlined into a plain function and into a WIDE one, and chosen by has_wide_rows. */
#define ROW_LOOP static inline __attribute__((always_inline))
#ifdef __x86_64__
#define WIDE __attribute__((target("avx2")))
#else
#define WIDE
#endif

static inline bool has_wide_rows(KernelId kernel) {
    return kernel_vector_bytes(kernel) >= (int)sizeof(Floats);
}

#endif
