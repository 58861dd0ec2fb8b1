/* The Gilmore-Lawler bound. A firm on a site costs at least its largest flows times the site's shortest
 * distances, and the cheapest assignment at those prices bounds every cost. */
#include "base/linear_assignment.h"
#include "problem/part.h"

#include <stdlib.h>

static const int64_t ROOM_FOR_PRICES = INT64_C(1) << 60;

static int ascending(const void *left, const void *right) {
    const int64_t a = *(const int64_t *)left;
    const int64_t b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

/* Each without its diagonal entry, so n - 1 long. */
static int64_t *sorted_rows(Arena *arena, const int64_t *matrix, int n) {
    int64_t *rows = ARENA_ARRAY(arena, int64_t, n * n);
    for (int i = 0; rows && i < n; i++) {
        int64_t *row = rows + i * n;
        for (int k = 0; k < n - 1; k++)
            row[k] = matrix[i * n + k + (k >= i)];
        qsort(row, (size_t)n - 1, sizeof *row, ascending);
    }
    return rows;
}

static int64_t least_product(const int64_t *distances, const int64_t *flows, int count) {
    int64_t sum = 0;
#pragma GCC unroll 4
    for (int k = 0; k < count; k++)
        sum += distances[k] * flows[count - 1 - k];
    return sum;
}

static bool bound_with_all_free(Arena *arena, const qap_instance *instance, int64_t *bound,
                                qap_error *error) {
    const int n = instance->n;
    const int64_t *distances = sorted_rows(arena, instance->a, n);
    const int64_t *flows = sorted_rows(arena, instance->b, n);
    const LinearAssignment assignment = linear_assignment_create(arena, n);
    if (arena->exhausted)
        return out_of_memory(error);
    for (int site = 0; site < n; site++) {
        for (int firm = 0; firm < n; firm++) {
            const int64_t price = instance_own_cost(instance, site, firm) +
                                  least_product(distances + site * n, flows + firm * n, n - 1);
            if (llabs(price) >= ROOM_FOR_PRICES / n)
                return bad_input(error, "the entries are too large for a lower bound; scale a matrix down");
            assignment.gain[site * n + firm] = -price;
        }
    }
    linear_assignment_maximise(&assignment, n);
    *bound = instance->constant;
    for (int firm = 0; firm < n; firm++)
        *bound -= assignment.gain[assignment.row_of[firm] * n + firm];
    return true;
}

static bool find_bound(Arena *arena, const qap_instance *instance, int64_t *bound, qap_error *error) {
    if (!instance->fixed)
        return bound_with_all_free(arena, instance, bound, error);
    int firm_at[QAP_MAX_SIZE];
    const Part part = part_of_free_sites(arena, instance, firm_at);
    if (arena->exhausted)
        return out_of_memory(error);
    return bound_with_all_free(arena, &part.instance, bound, error);
}

bool qap_lower_bound(const qap_instance *instance, int64_t *bound, qap_error *error) {
    if (!instance || !bound)
        return bad_input(error, "qap_lower_bound needs an instance and a place for the bound");
    Arena arena = {0};
    const bool ok = find_bound(&arena, instance, bound, error);
    arena_release(&arena);
    return ok;
}
