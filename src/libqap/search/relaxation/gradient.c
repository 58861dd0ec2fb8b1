#include "search/relaxation/gradient.h"

#include "base/number.h"
#include "search/rows.h"

#include <string.h>

enum { WORK_OF_A_BLOCK = 60, WORK_OF_AN_ENTRY = 40 };

/* A matrix less a constant, which changes the cost of no doubly stochastic point against another. */
typedef struct {
    const int64_t *entries;
    int n;
    int64_t usual;
    int unusual_count;
} Shifted;

/* The constant is the majority's value, if there is one (Boyer and Moore's vote). */
static Shifted shifted(const int64_t *entries, int n) {
    Shifted matrix = {entries, n, 0, 0};
    int lead = 0;
    for (int i = 0; i < n * n; i++) {
        if (lead == 0)
            matrix.usual = entries[i];
        lead += entries[i] == matrix.usual ? 1 : -1;
    }
    for (int i = 0; i < n * n; i++)
        matrix.unusual_count += entries[i] != matrix.usual;
    return matrix;
}

/* How much of a matrix, and of its transpose, a layer takes. */
typedef struct {
    double straight;
    double transposed;
} Blend;

static float entry_of(const Shifted *matrix, Blend blend, int i, int k) {
    double sum = 0;
    if (blend.straight != 0)
        sum += (double)matrix->entries[i * matrix->n + k] - (double)matrix->usual;
    if (blend.transposed != 0)
        sum += (double)matrix->entries[k * matrix->n + i] - (double)matrix->usual;
    return (float)sum;
}

static Layer layer_create(Search *search, const Shifted *sparse, Blend of_sparse, const Shifted *dense,
                          Blend of_dense) {
    const int n = search->n;
    const int stride = row_stride(n);
    const int most_ties = MIN(2 * sparse->unusual_count, n * n);
    const Layer layer = {ARENA_ARRAY(&search->arena, int, n + 1),
                         ARENA_ARRAY(&search->arena, Tie, most_ties + 1),
                         ARENA_ARRAY(&search->arena, float, n *stride)};
    for (int i = 0; i < n && !search->arena.exhausted && !search->stopped; i++) {
        int count = layer.first_tie[i];
        for (int k = 0; k < n; k++) {
            const float weight = entry_of(sparse, of_sparse, i, k);
            if (weight != 0)
                layer.ties[count++] = (Tie){k, weight};
            layer.dense[i * stride + k] = entry_of(dense, of_dense, i, k);
        }
        layer.first_tie[i + 1] = count;
        search_charge(search, (int64_t)WORK_OF_AN_ENTRY * n);
    }
    return layer;
}

Gradient gradient_create(Search *search) {
    const Blend straight = {1, 0};
    const Blend transposed = {0, 1};
    const Blend both = {1, 1};
    const Shifted sites = shifted(search->instance->a, search->n);
    const Shifted firms = shifted(search->instance->b, search->n);
    Gradient gradient = {.search = search, .rows_are_firms = firms.unusual_count < sites.unusual_count};
    const Shifted *sparse = gradient.rows_are_firms ? &firms : &sites;
    const Shifted *dense = gradient.rows_are_firms ? &sites : &firms;
    gradient.layer_count = 1;
    if (matrix_is_symmetric(sparse->entries, search->n)) {
        gradient.layers[0] = layer_create(search, sparse, straight, dense, both);
    } else if (matrix_is_symmetric(dense->entries, search->n)) {
        gradient.layers[0] = layer_create(search, sparse, both, dense, straight);
    } else {
        gradient.layer_count = 2;
        gradient.layers[0] = layer_create(search, sparse, straight, dense, transposed);
        gradient.layers[1] = layer_create(search, sparse, transposed, dense, straight);
    }
    return gradient;
}

void gradient_at_centre(const Gradient *gradient, float *result) {
    const int n = gradient->search->n;
    const int stride = row_stride(n);
    if (gradient->search->stopped)
        return;
    memset(result, 0, sizeof(float) * (size_t)n * (size_t)stride);
    for (const Layer *layer = gradient->layers; layer < gradient->layers + gradient->layer_count; layer++) {
        float means[QAP_MAX_SIZE] = {0};
        for (int row = 0; row < n; row++)
            for (int column = 0; column < n; column++)
                means[column] += layer->dense[row * stride + column];
        for (int row = 0; row < n; row++) {
            double sum = 0;
            for (int tie = layer->first_tie[row]; tie < layer->first_tie[row + 1]; tie++)
                sum += layer->ties[tie].weight;
            const float share = (float)(sum / n);
            for (int column = 0; column < n; column++)
                result[row * stride + column] += share * means[column];
        }
    }
}

/* One block of columns at a time, so that the sums stay in registers and the dense rows in the cache. */
ROW_LOOP void fill_block(const Gradient *gradient, const int *column_of, int start, float *result) {
    const int n = gradient->search->n;
    const int stride = row_stride(n);
    for (int row = 0; row < n; row++) {
        Floats sums[VECTORS_IN_A_BLOCK] = {{0}};
        for (const Layer *layer = gradient->layers; layer < gradient->layers + gradient->layer_count;
             layer++) {
            const Tie *end = layer->ties + layer->first_tie[row + 1];
            for (const Tie *tie = layer->ties + layer->first_tie[row]; tie < end; tie++) {
                const Floats *dense = (const Floats *)(layer->dense + column_of[tie->other] * stride + start);
#pragma GCC unroll 8
                for (int k = 0; k < VECTORS_IN_A_BLOCK; k++)
                    sums[k] += tie->weight * dense[k];
            }
        }
        Floats *block = (Floats *)(result + row * stride + start);
#pragma GCC unroll 8
        for (int k = 0; k < VECTORS_IN_A_BLOCK; k++)
            block[k] = sums[k];
    }
}

static void fill_block_plainly(const Gradient *gradient, const int *column_of, int start, float *result) {
    fill_block(gradient, column_of, start, result);
}

WIDE static void fill_block_widely(const Gradient *gradient, const int *column_of, int start, float *result) {
    fill_block(gradient, column_of, start, result);
}

void gradient_at(const Gradient *gradient, const int *column_of, float *result) {
    Search *search = gradient->search;
    int64_t blocks = 2 * search->n;
    for (int layer = 0; layer < gradient->layer_count; layer++)
        blocks += gradient->layers[layer].first_tie[search->n];
    for (int start = 0; start < search->n && !search->stopped; start += FLOATS_IN_A_BLOCK) {
        if (has_wide_rows(search->kernel))
            fill_block_widely(gradient, column_of, start, result);
        else
            fill_block_plainly(gradient, column_of, start, result);
        search_charge(search, WORK_OF_A_BLOCK * blocks);
    }
}
