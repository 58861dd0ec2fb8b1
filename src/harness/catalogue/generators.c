#include "catalogue/generators.h"

#include <fnmatch.h>
#include <math.h>
#include <stdlib.h>

static const int64_t MODULUS = 2147483647;
static const int64_t MULTIPLIER = 16807;
static const int64_t FIRST_STATE = 123456789;
static const int64_t UNIFORM_RANGE = 100;
static const double REPULSION_SCALE = 100000.0;

enum { TAI64C_SIZE = 64, TAI64C_BLACK_CELLS = 13, TAI256C_BLACK_CELLS = 92 };

bool is_generated(const CatalogueEntry *entry) {
    return fnmatch("tai*[ac]", entry->name, 0) == 0;
}

static void fill_uniform(int64_t *matrix, int n, int64_t *state) {
    for (int i = 0; i < n; i++) {
        for (int k = i + 1; k < n; k++) {
            *state = *state * MULTIPLIER % MODULUS;
            const int64_t value = UNIFORM_RANGE * *state / MODULUS;
            matrix[i * n + k] = value;
            matrix[k * n + i] = value;
        }
    }
}

static void generate_uniform(qap_instance *instance, bool a_first) {
    int64_t *first = a_first ? instance->a : instance->b;
    int64_t *second = a_first ? instance->b : instance->a;
    int64_t state = FIRST_STATE;
    fill_uniform(first, instance->n, &state);
    fill_uniform(second, instance->n, &state);
}

static int around_torus(int from, int to, int side) {
    return MIN(abs(from - to), side - abs(from - to));
}

static void generate_grey_pattern(qap_instance *instance) {
    const int n = instance->n;
    const int side = (int)sqrt(n);
    const int black_cells = n == TAI64C_SIZE ? TAI64C_BLACK_CELLS : TAI256C_BLACK_CELLS;
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            const int dx = around_torus(i % side, k % side, side);
            const int dy = around_torus(i / side, k / side, side);
            if (i < black_cells && k < black_cells)
                instance->a[i * n + k] = 1;
            if (i != k)
                instance->b[i * n + k] = llrint(REPULSION_SCALE / (dx * dx + dy * dy));
        }
    }
}

qap_instance *generate_instance(const CatalogueEntry *entry) {
    qap_instance *instance = memory_require(instance_allocate(entry->n, NULL));
    if (fnmatch("*c", entry->name, 0) == 0) {
        generate_grey_pattern(instance);
    } else {
        /* QAPLIB's uniform files differ in which matrix comes first; the digest tells. */
        generate_uniform(instance, false);
        if (instance_digest(instance) == entry->digest)
            return instance;
        generate_uniform(instance, true);
    }
    if (instance_digest(instance) == entry->digest)
        return instance;
    qap_instance_free(instance);
    return NULL;
}

qap_instance *generate_uniform_instance(int n) {
    qap_instance *instance = memory_require(instance_allocate(n, NULL));
    generate_uniform(instance, true);
    return instance;
}
