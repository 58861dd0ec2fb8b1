#include "search/coarse/groups.h"

#include "base/number.h"
#include "search/rows.h"

#include <math.h>
#include <string.h>

enum { ROUNDS = 3, WORK_OF_SCALING_AN_ENTRY = 40, WORK_OF_COMPARING_AN_ENTRY = 3 };

/* Of a mean of scaled entries. */
static const float ROUNDING = 1e-6F;

Scaled scaled_create(Search *search, const int64_t *matrix) {
    const int n = search->n;
    const int stride = row_stride(n);
    const double lowest = (double)matrix_lowest(matrix, n, false);
    Scaled scaled = {.entries = ARENA_ARRAY(&search->arena, float, stride *n), .scale = 1};
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            if (k != i)
                scaled.scale = MAX(scaled.scale, (double)matrix[i * n + k] - lowest);
    for (int i = 0; i < n && scaled.entries && !search->stopped; i++) {
        for (int k = 0; k < n; k++) {
            const double mean = ((double)matrix[i * n + k] + (double)matrix[k * n + i]) / 2;
            scaled.entries[i * stride + k] = k == i ? 0 : (float)((mean - lowest) / scaled.scale);
        }
        search_charge(search, (int64_t)WORK_OF_SCALING_AN_ENTRY * n);
    }
    return scaled;
}

Groups groups_create(Search *search, int most) {
    Arena *arena = &search->arena;
    return (Groups){.most = most,
                    .group_of = ARENA_ARRAY(arena, int, search->n),
                    .sizes = ARENA_ARRAY(arena, int, most),
                    .centres = ARENA_ARRAY(arena, float, row_stride(search->n) * most),
                    .distances = ARENA_ARRAY(arena, float, search->n)};
}

static float squared_distance(const float *row, const float *other, int stride) {
    Floats sums = {0};
    for (int k = 0; k < stride; k += FLOATS) {
        const Floats difference = *(const Floats *)(row + k) - *(const Floats *)(other + k);
        sums += difference * difference;
    }
    float sum = 0;
    for (int lane = 0; lane < FLOATS; lane++)
        sum += sums[lane];
    return sum;
}

/* Rows that are nearer to its centre than to those before it join the group. Returns the sum of all rows'
 * distances. */
static double attract_rows(Groups *groups, Search *search, const Scaled *matrix, int group) {
    const int stride = row_stride(search->n);
    double sum = 0;
    for (int i = 0; i < search->n; i++) {
        const float distance =
            squared_distance(matrix->entries + i * stride, groups->centres + group * stride, stride);
        if (group == 0 || distance < groups->distances[i]) {
            groups->distances[i] = distance;
            groups->group_of[i] = group;
        }
        sum += groups->distances[i];
    }
    search_charge(search, (int64_t)WORK_OF_COMPARING_AN_ENTRY * search->n * stride);
    return sum;
}

static void move_centres(Groups *groups, int n, const Scaled *matrix) {
    const int stride = row_stride(n);
    memset(groups->sizes, 0, sizeof(int) * (size_t)groups->count);
    memset(groups->centres, 0, sizeof(float) * stride * groups->count);
    for (int i = 0; i < n; i++)
        groups->sizes[groups->group_of[i]]++;
    for (int i = 0; i < n; i++) {
        const int group = groups->group_of[i];
        const float share = 1 / (float)groups->sizes[group];
        for (int k = 0; k < n; k++)
            groups->centres[group * stride + k] += share * matrix->entries[i * stride + k];
    }
}

/* The farther a row is from every centre, the likelier it is to be the next (Arthur and Vassilvitskii). */
static int draw_seed(const Groups *groups, Search *search, double sum) {
    double left = random_unit(&search->random) * sum;
    for (int i = 0; i < search->n - 1; i++) {
        left -= groups->distances[i];
        if (left < 0)
            return i;
    }
    return search->n - 1;
}

void groups_find(Groups *groups, Search *search, const Scaled *matrix) {
    const int stride = row_stride(search->n);
    double left = 0;
    groups->count = 0;
    do {
        const int seed =
            left > 0 ? draw_seed(groups, search, left) : random_below(&search->random, search->n);
        memcpy(groups->centres + groups->count * stride, matrix->entries + seed * stride,
               sizeof(float) * stride);
        left = attract_rows(groups, search, matrix, groups->count++);
    } while (groups->count < groups->most && left > 0 && !search->stopped);
    move_centres(groups, search->n, matrix);
    for (int round = 0; round < ROUNDS; round++) {
        for (int group = 0; group < groups->count && !search->stopped; group++)
            attract_rows(groups, search, matrix, group);
        move_centres(groups, search->n, matrix);
    }
}

double groups_blur(const Groups *groups, Search *search, const Scaled *matrix) {
    const int n = search->n;
    const int stride = row_stride(n);
    double sum = 0;
    int count = 0;
    for (int i = 0; i < n && !search->stopped; i++) {
        const float *centre = groups->centres + groups->group_of[i] * stride;
        for (int k = 0; k < n; k++) {
            const float entry = matrix->entries[i * stride + k];
            const float error = fabsf(entry - centre[k]);
            const float both = error + fabsf(entry - matrix->entries[(i + k) % n * stride + k]);
            if (both < ROUNDING)
                continue;
            sum += error / both;
            count++;
        }
        search_charge(search, (int64_t)WORK_OF_SCALING_AN_ENTRY * n);
    }
    return count > 0 ? sum / count : 1;
}
