#include "problem/instance.h"

#include "base/number.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const uint64_t COST_LIMIT = UINT64_C(1) << 62;

bool instance_check_size(int64_t n, qap_error *error) {
    if (n < 1 || n > QAP_MAX_SIZE)
        return bad_input(error, "the size n is %" PRId64 ", but must be from 1 to %d", n, QAP_MAX_SIZE);
    return true;
}

qap_instance *instance_allocate(int64_t n, qap_error *error) {
    if (!instance_check_size(n, error))
        return NULL;
    qap_instance *instance = malloc(sizeof *instance);
    int64_t *entries = calloc((size_t)(2 * n * n), sizeof *entries);
    if (!instance || !entries) {
        free(instance);
        free(entries);
        out_of_memory(error);
        return NULL;
    }
    *instance = (qap_instance){.n = (int)n, .a = entries, .b = entries + n * n};
    return instance;
}

bool instance_add_linear(qap_instance *instance, qap_error *error) {
    instance->linear = calloc((size_t)instance->n * (size_t)instance->n, sizeof(int64_t));
    if (!instance->linear)
        return out_of_memory(error);
    return true;
}

const char *instance_extension(const qap_instance *instance) {
    if (instance->linear)
        return "a linear term";
    if (instance->fixed)
        return "fixed firms";
    return instance->start ? "a start" : NULL;
}

static uint64_t magnitude(int64_t value) {
    return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

static uint64_t largest_magnitude(const int64_t *values, int count) {
    uint64_t largest = 0;
    for (int i = 0; i < count; i++)
        largest = MAX(largest, magnitude(values[i]));
    return largest;
}

/* At most the limit. */
static uint64_t linear_bound(const qap_instance *instance) {
    const int n = instance->n;
    uint64_t bound = 0;
    for (int site = 0; instance->linear && site < n; site++)
        bound += MIN(largest_magnitude(instance->linear + site * n, n), COST_LIMIT - bound);
    return bound;
}

/* Whether `bound` + sum |summed| * max |other|, a bound on every partial sum of a cost, is below the limit.
 */
static bool cost_is_bounded(const int64_t *summed, const int64_t *other, int count, uint64_t bound) {
    const uint64_t largest = largest_magnitude(other, count);
    for (int i = 0; i < count; i++) {
        uint64_t term = 0;
        const bool overflows = __builtin_mul_overflow(magnitude(summed[i]), largest, &term);
        if (overflows || term >= COST_LIMIT - bound)
            return false;
        bound += term;
    }
    return true;
}

bool instance_check_range(const qap_instance *instance, qap_error *error) {
    const int count = instance->n * instance->n;
    const uint64_t linear = linear_bound(instance);
    if (cost_is_bounded(instance->a, instance->b, count, linear))
        return true;
    if (cost_is_bounded(instance->b, instance->a, count, linear))
        return true;
    if (instance->unit.decimals > 0)
        return instance_too_precise(error);
    return bad_input(error,
                     "the entries are so large that costs could overflow 64 bits; scale a matrix down");
}

qap_instance *qap_instance_create(int n, const int64_t *a, const int64_t *b, qap_error *error) {
    if (!a || !b) {
        bad_input(error, "an instance needs two matrices");
        return NULL;
    }
    qap_instance *instance = instance_allocate(n, error);
    if (!instance)
        return NULL;
    memcpy(instance->a, a, sizeof *a * n * n);
    memcpy(instance->b, b, sizeof *b * n * n);
    if (!instance_check_range(instance, error)) {
        qap_instance_free(instance);
        return NULL;
    }
    return instance;
}

void qap_instance_free(qap_instance *instance) {
    if (!instance)
        return;
    free(instance->a);
    free(instance->linear);
    free(instance->fixed);
    free(instance->start);
    free(instance);
}

int qap_instance_size(const qap_instance *instance) {
    return instance->n;
}

int64_t qap_instance_cost(const qap_instance *instance, const int *p) {
    const int n = instance->n;
    int64_t cost = instance->constant;
    for (int i = 0; i < n; i++) {
        const int64_t *a = instance->a + i * n;
        const int64_t *b = instance->b + p[i] * n;
#pragma GCC unroll 4
        for (int k = 0; k < n; k++)
            cost += a[k] * b[p[k]];
        if (instance->linear)
            cost += instance->linear[i * n + p[i]];
    }
    return cost;
}

bool matrix_is_symmetric(const int64_t *matrix, int n) {
    for (int i = 0; i < n; i++)
        for (int k = 0; k < i; k++)
            if (matrix[i * n + k] != matrix[k * n + i])
                return false;
    return true;
}

bool matrix_has_constant_diagonal(const int64_t *matrix, int n) {
    for (int i = 1; i < n; i++)
        if (matrix[i * n + i] != matrix[0])
            return false;
    return true;
}

int64_t matrix_lowest(const int64_t *matrix, int n, bool on_diagonal) {
    int64_t lowest = INT64_MAX;
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            if ((i == k) == on_diagonal)
                lowest = MIN(lowest, matrix[i * n + k]);
    return lowest;
}

double matrix_dispersion(const int64_t *matrix, int n) {
    const double lowest = (double)matrix_lowest(matrix, n, false);
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            if (k == i)
                continue;
            const double entry = (double)matrix[i * n + k] - lowest;
            sum += entry;
            squares += entry * entry;
        }
    }
    if (sum <= 0)
        return 0;
    return squares * n * (n - 1) / (sum * sum) - 1;
}

void invert_permutation(const int *permutation, int n, int *inverse) {
    for (int i = 0; i < n; i++)
        inverse[permutation[i]] = i;
}

void complete_permutation(int *firm_at, int n) {
    bool is_placed[QAP_MAX_SIZE] = {false};
    for (int site = 0; site < n; site++)
        if (firm_at[site] != QAP_FREE)
            is_placed[firm_at[site]] = true;
    int firm = 0;
    for (int site = 0; site < n; site++) {
        if (firm_at[site] != QAP_FREE)
            continue;
        while (is_placed[firm])
            firm++;
        firm_at[site] = firm++;
    }
}

static int entries_above_lowest(const int64_t *matrix, int n) {
    const int64_t lowest = matrix_lowest(matrix, n, false);
    int count = 0;
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            count += i != k && matrix[i * n + k] != lowest;
    return count;
}

SparseSide instance_sparse_side(const qap_instance *instance) {
    const int of_sites = entries_above_lowest(instance->a, instance->n);
    const int of_firms = entries_above_lowest(instance->b, instance->n);
    if (of_sites < of_firms)
        return (SparseSide){true, instance->a, instance->b, of_sites};
    return (SparseSide){false, instance->b, instance->a, of_firms};
}

bool side_is_sparse(SparseSide side, int n) {
    enum { LEAST_NODES_PER_NEIGHBOUR = 5 };
    return side.entries <= n * MIN(MOST_MEAN_NEIGHBOURS, n / LEAST_NODES_PER_NEIGHBOUR);
}
