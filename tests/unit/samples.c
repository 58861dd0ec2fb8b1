#include "testing.h"

static void fill(Random *random, int64_t *matrix, int n, Entries entries) {
    const uint64_t span = (uint64_t)(entries.highest - entries.lowest);
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            const uint64_t draw = random_next(random);
            matrix[i * n + k] =
                entries.lowest + (int64_t)(entries.extremes_only ? draw % 2 * span : draw % (span + 1));
            if (entries.symmetric && k < i)
                matrix[i * n + k] = matrix[k * n + i];
        }
        matrix[i * n + i] *= entries.diagonal;
    }
}

qap_instance *random_instance(Random *random, int n, Entries a, Entries b) {
    qap_instance *instance = kept(instance_allocate(n, NULL));
    fill(random, instance->a, n, a);
    fill(random, instance->b, n, b);
    REQUIRE(instance_check_range(instance, NULL));
    return instance;
}

qap_instance *general_instance(uint64_t seed, int n) {
    Random random = random_seeded(seed);
    const Entries entries = {-20, 50, .diagonal = true};
    return random_instance(&random, n, entries, entries);
}

qap_instance *block_instance(uint64_t seed, int n, int chosen, bool block_first) {
    Random random = random_seeded(seed);
    qap_instance *instance = general_instance(seed, n);
    const int *order = new_permutation(&random, n);
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            (block_first ? instance->a : instance->b)[i * n + k] = order[i] < chosen && order[k] < chosen;
    return instance;
}

int *new_permutation(Random *random, int n) {
    int *permutation = NEW(test_arena, int, n);
    random_permutation(random, permutation, n);
    return permutation;
}

bool is_permutation(const int *values, int n) {
    bool seen[QAP_MAX_SIZE] = {false};
    for (int i = 0; i < n; i++) {
        if (values[i] < 0 || values[i] >= n || seen[values[i]])
            return false;
        seen[values[i]] = true;
    }
    return true;
}

int64_t cost_after_swap(const qap_instance *instance, const int *firm_at, int first_firm, int second_firm) {
    int swapped[QAP_MAX_SIZE];
    for (int site = 0; site < instance->n; site++) {
        const int firm = firm_at[site];
        swapped[site] = firm == first_firm ? second_firm : (firm == second_firm ? first_firm : firm);
    }
    return qap_instance_cost(instance, swapped);
}

static int64_t best_completion(const qap_instance *instance, int *firm_at, int site, unsigned used) {
    if (site == instance->n)
        return qap_instance_cost(instance, firm_at);
    int64_t best = INT64_MAX;
    for (int firm = 0; firm < instance->n; firm++) {
        firm_at[site] = firm;
        const int64_t cost =
            used >> firm & 1 ? INT64_MAX : best_completion(instance, firm_at, site + 1, used | 1U << firm);
        best = MIN(best, cost);
    }
    return best;
}

int64_t brute_force_optimum(const qap_instance *instance) {
    return best_completion(instance, NEW(test_arena, int, instance->n), 0, 0);
}

bool is_plausible(int count, int trials, double probability) {
    return fabs(count - trials * probability) <= 5 * sqrt(trials * probability * (1 - probability));
}
