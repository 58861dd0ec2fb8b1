/* The operations of AVX-512, with or without VNNI. */
#ifndef KERNEL_AVX512_OPERATIONS_H
#define KERNEL_AVX512_OPERATIONS_H

#define VECTOR_BYTES 64
#define HAS_DOT_8 1
#include "kernel/vector/operations.h"

#if CELL_BITS == 32
#include <immintrin.h>

SPECIALISED Vector min_unsigned(Vector a, Vector b) {
    return (Vector)_mm512_min_epu32((__m512i)a, (__m512i)b);
}

SPECIALISED Vector min_signed(Vector a, Vector b) {
    return (Vector)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

SPECIALISED Cell lowest_lane(Vector values) {
    return _mm512_reduce_min_epu32((__m512i)values);
}

SPECIALISED unsigned lanes_below(Vector a, Vector b) {
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

SPECIALISED Vector widen_bytes(const uint8_t *bytes) {
    return (Vector)_mm512_cvtepu8_epi32(_mm_loadu_si128((const __m128i *)bytes));
}

/* Permuting 32 values at a time beats a gather until the row is long. */
SPECIALISED Vector look_up(const Vector *values, int count, const int *indices) {
    const __m512i wanted = _mm512_loadu_si512(indices);
    if (count > 16)
        return generic_look_up(values, indices);
    __m512i found = _mm512_permutex2var_epi32((__m512i)values[0], wanted, (__m512i)values[1]);
#pragma GCC unroll 8
    for (int k = 2; k < count; k += 2)
        found = _mm512_mask_mov_epi32(
            found, _mm512_cmpge_epi32_mask(wanted, _mm512_set1_epi32(k * LANES)),
            _mm512_permutex2var_epi32((__m512i)values[k], wanted, (__m512i)values[k + 1]));
    return (Vector)found;
}

SPECIALISED Vector dot_16(Vector sum, Vector a, Vector b) {
#ifdef __AVX512VNNI__
    return (Vector)_mm512_dpwssd_epi32((__m512i)sum, (__m512i)a, (__m512i)b);
#else
    return sum + (Vector)_mm512_madd_epi16((__m512i)a, (__m512i)b);
#endif
}

SPECIALISED void store_16(void *to, Vector values) {
    _mm256_storeu_si256(to, _mm512_cvtepi32_epi16((__m512i)values));
}

SPECIALISED Vector dot_8(Vector sum, Vector unsigned_bytes, Vector signed_bytes) {
#ifdef __AVX512VNNI__
    return (Vector)_mm512_dpbusd_epi32((__m512i)sum, (__m512i)unsigned_bytes, (__m512i)signed_bytes);
#else
    return dot_16(sum, (Vector)_mm512_maddubs_epi16((__m512i)unsigned_bytes, (__m512i)signed_bytes),
                  splat(0x10001));
#endif
}

SPECIALISED void store_8(void *to, Vector values) {
    _mm_storeu_si128(to, _mm512_cvtepi32_epi8((__m512i)values));
}
#endif

#endif
