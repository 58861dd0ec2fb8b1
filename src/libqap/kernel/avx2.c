#define VECTOR_BYTES 32
#define HAS_DOT_8 1
#include "kernel/vector/operations.h"

#if CELL_BITS == 32
#include <immintrin.h>

SPECIALISED Vector min_unsigned(Vector a, Vector b) {
    return (Vector)_mm256_min_epu32((__m256i)a, (__m256i)b);
}

SPECIALISED Vector min_signed(Vector a, Vector b) {
    return (Vector)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

SPECIALISED __m128i upper_half(Vector values) {
    return _mm256_extracti128_si256((__m256i)values, 1);
}

SPECIALISED Cell lowest_lane(Vector values) {
    __m128i lowest = _mm_min_epu32(_mm256_castsi256_si128((__m256i)values), upper_half(values));
    lowest = _mm_min_epu32(lowest, _mm_shuffle_epi32(lowest, _MM_SHUFFLE(1, 0, 3, 2)));
    lowest = _mm_min_epu32(lowest, _mm_shuffle_epi32(lowest, _MM_SHUFFLE(2, 3, 0, 1)));
    return (Cell)_mm_cvtsi128_si32(lowest);
}

SPECIALISED unsigned lanes_below(Vector a, Vector b) {
    return (unsigned)_mm256_movemask_ps((__m256)((SignedVector)a < (SignedVector)b));
}

SPECIALISED Vector widen_bytes(const uint8_t *bytes) {
    return (Vector)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)bytes));
}

SPECIALISED Vector look_up(const Vector *values, int count, const int *indices) {
    if (count > 4)
        return generic_look_up(values, indices);
    const __m256i wanted = _mm256_loadu_si256((const __m256i *)indices);
    __m256i found = _mm256_permutevar8x32_epi32((__m256i)values[0], wanted);
    for (int k = 1; k < count; k++)
        found = _mm256_blendv_epi8(found, _mm256_permutevar8x32_epi32((__m256i)values[k], wanted),
                                   (__m256i)((SignedVector)wanted > k * LANES - 1));
    return (Vector)found;
}

SPECIALISED Vector dot_16(Vector sum, Vector a, Vector b) {
    return sum + (Vector)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}

SPECIALISED __m128i narrow_to_16(Vector values) {
    return _mm_packs_epi32(_mm256_castsi256_si128((__m256i)values), upper_half(values));
}

SPECIALISED void store_16(void *to, Vector values) {
    _mm_storeu_si128(to, narrow_to_16(values));
}

SPECIALISED Vector dot_8(Vector sum, Vector unsigned_bytes, Vector signed_bytes) {
    return dot_16(sum, (Vector)_mm256_maddubs_epi16((__m256i)unsigned_bytes, (__m256i)signed_bytes),
                  splat(0x10001));
}

SPECIALISED void store_8(void *to, Vector values) {
    const __m128i words = narrow_to_16(values);
    _mm_storel_epi64(to, _mm_packs_epi16(words, words));
}
#endif

#include "kernel/vector/create.h"

Kernel *ENTRY_POINT(avx2)(Arena *arena, const Form *form) {
    return create_table(arena, form);
}
