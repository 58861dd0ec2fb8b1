/* SplitMix64. Integer arithmetic only, so a seed gives the same draws on every machine. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t z = random->state;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* Scrambling the seed keeps the streams of related seeds apart. */
static inline Random random_seeded(uint64_t seed) {
    Random scrambler = {seed};
    return (Random){random_next(&scrambler)};
}

/* Uniform in 0..bound-1, with a bias below bound / 2^64. */
static inline int random_below(Random *random, int bound) {
    const uint64_t draw = random_next(random);
    const uint64_t range = (uint64_t)bound;
    const uint64_t high = (draw >> 32) * range;
    const uint64_t low = (draw & UINT32_MAX) * range;
    return (int)((high + (low >> 32)) >> 32);
}

static inline int random_between(Random *random, int low, int high) {
    return low + random_below(random, high - low + 1);
}

/* Uniform in [0, 1). */
static inline double random_unit(Random *random) {
    return (double)(random_next(random) >> 11) * 0x1p-53;
}

static inline void random_permutation(Random *random, int *values, int count) {
    for (int i = 0; i < count; i++) {
        const int other = random_below(random, i + 1);
        values[i] = i;
        values[i] = values[other];
        values[other] = i;
    }
}

#endif
