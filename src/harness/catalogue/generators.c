#include "catalogue/generators.h"

#include <fnmatch.h>
#include <math.h>
#include <stdlib.h>

static const int64_t MODULUS = 2147483647, MULTIPLIER = 16807, FIRST_STATE = 123456789;

bool is_generated(const CatalogueEntry *entry) {
    return fnmatch("tai*[ac]", entry->name, 0) == 0;
}

static void fill_uniform(int64_t *matrix, int n, int64_t *state) {
    for (int i = 0; i < n; i++) {
        for (int k = i + 1; k < n; k++) {
            *state = *state * MULTIPLIER % MODULUS;
            matrix[i * n + k] = matrix[k * n + i] = 100 * *state / MODULUS;
        }
    }
}

static void generate_uniform(qap_instance *instance, bool a_first) {
    int64_t state = FIRST_STATE;
    fill_uniform(a_first ? instance->a : instance->b, instance->n, &state);
    fill_uniform(a_first ? instance->b : instance->a, instance->n, &state);
}

static int around_torus(int from, int to, int side) {
    return MIN(abs(from - to), side - abs(from - to));
}

static void generate_grey_pattern(qap_instance *instance) {
    const int n = instance->n, side = (int)sqrt(n), black_cells = n == 64 ? 13 : 92;
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            const int dx = around_torus(i % side, k % side, side),
                      dy = around_torus(i / side, k / side, side);
            instance->a[i * n + k] = i < black_cells && k < black_cells;
            instance->b[i * n + k] = i == k ? 0 : llrint(100000.0 / (dx * dx + dy * dy));
        }
    }
}

qap_instance *generate_instance(const CatalogueEntry *entry) {
    qap_instance *instance = memory_require(instance_allocate(entry->n, NULL));
    /* QAPLIB's uniform files differ in which matrix comes first; the digest tells. */
    for (int a_first = 0; a_first < 2; a_first++) {
        if (fnmatch("*c", entry->name, 0) == 0)
            generate_grey_pattern(instance);
        else
            generate_uniform(instance, a_first);
        if (instance_digest(instance) == entry->digest)
            return instance;
    }
    qap_instance_free(instance);
    return NULL;
}

qap_instance *generate_uniform_instance(int n) {
    qap_instance *instance = memory_require(instance_allocate(n, NULL));
    generate_uniform(instance, true);
    return instance;
}
