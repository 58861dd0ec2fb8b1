/* 128-bit vectors from each architecture's baseline: SSE2 on x86-64, NEON on AArch64, plain C elsewhere. */
#define VECTOR_BYTES 16
#define HAS_DOT_8 0
#include "kernel/vector/operations.h"

#if CELL_BITS == 32
#if defined(__aarch64__)
#include <arm_neon.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#endif

SPECIALISED Vector min_unsigned(Vector a, Vector b) {
#if defined(__aarch64__)
    return (Vector)vminq_u32((uint32x4_t)a, (uint32x4_t)b);
#else
    return generic_min_unsigned(a, b);
#endif
}

SPECIALISED Vector min_signed(Vector a, Vector b) {
#if defined(__aarch64__)
    return (Vector)vminq_s32((int32x4_t)a, (int32x4_t)b);
#else
    return generic_min_signed(a, b);
#endif
}

SPECIALISED Cell lowest_lane(Vector values) {
    return generic_lowest_lane(values);
}

SPECIALISED unsigned lanes_below(Vector a, Vector b) {
#if defined(__SSE2__)
    return (unsigned)_mm_movemask_ps((__m128)((SignedVector)a < (SignedVector)b));
#else
    return generic_lanes_below(a, b);
#endif
}

SPECIALISED Vector widen_bytes(const uint8_t *bytes) {
#if defined(__SSE2__)
    int four = 0;
    memcpy(&four, bytes, sizeof four);
    const __m128i zero = _mm_setzero_si128();
    return (Vector)_mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_cvtsi32_si128(four), zero), zero);
#else
    return generic_widen_bytes(bytes);
#endif
}

SPECIALISED Vector look_up(const Vector *values, int count, const int *indices) {
    (void)count;
    return generic_look_up(values, indices);
}

SPECIALISED Vector dot_16(Vector sum, Vector a, Vector b) {
#if defined(__aarch64__)
    const int16x8_t x = (int16x8_t)a, y = (int16x8_t)b;
    return sum + (Vector)vpaddq_s32(vmull_s16(vget_low_s16(x), vget_low_s16(y)), vmull_high_s16(x, y));
#elif defined(__SSE2__)
    return sum + (Vector)_mm_madd_epi16((__m128i)a, (__m128i)b);
#else
    return sum + (Vector)(((SignedVector)a >> 16) * ((SignedVector)b >> 16)) +
           (Vector)(((SignedVector)(a << 16) >> 16) * ((SignedVector)(b << 16) >> 16));
#endif
}

SPECIALISED void store_16(void *to, Vector values) {
    const Cell pairs[] = {(values[0] & 0xffff) | values[1] << 16, (values[2] & 0xffff) | values[3] << 16};
    memcpy(to, pairs, sizeof pairs);
}
#endif

#include "kernel/vector/create.h"

Kernel *ENTRY_POINT(portable)(Arena *arena, const Form *form) {
    return create_table(arena, form);
}
