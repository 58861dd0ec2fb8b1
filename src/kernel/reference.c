/* The textbook step (Taillard 1991): a scalar table of swap costs, indexed through the permutation.
 * It is the oracle for tests and the baseline for speed. */
#include "kernel/reference.h"

/* Unsigned arithmetic may wrap on the way; every final change fits a signed 64-bit integer. */
typedef struct {
    Kernel kernel;
    long n;
    const uint64_t *a, *b;
    uint64_t *changes; /* [second][first] */
} Reference;

static uint64_t change_from_scratch(const Reference *table, const int *site, int i, int j) {
    const long n = table->n, x = site[i], y = site[j];
    const uint64_t *a = table->a, *b = table->b;
    uint64_t change = (b[i * n + i] - b[j * n + j]) * (a[y * n + y] - a[x * n + x]) +
                      (b[i * n + j] - b[j * n + i]) * (a[y * n + x] - a[x * n + y]);
    for (int k = 0; k < n; k++) {
        if (k == i || k == j)
            continue;
        const int z = site[k];
        change += (b[k * n + i] - b[k * n + j]) * (a[z * n + y] - a[z * n + x]) +
                  (b[i * n + k] - b[j * n + k]) * (a[y * n + z] - a[x * n + z]);
    }
    return change;
}

/* What the swap of r and s, already made, adds to the change of two other firms. */
static uint64_t change_correction(const Reference *table, const int *site, int i, int j, int r, int s) {
    const long n = table->n, x = site[i], y = site[j], u = site[r], v = site[s];
    const uint64_t *a = table->a, *b = table->b;
    return (b[r * n + i] - b[r * n + j] + b[s * n + j] - b[s * n + i]) *
               (a[v * n + x] - a[v * n + y] + a[u * n + y] - a[u * n + x]) +
           (b[i * n + r] - b[j * n + r] + b[j * n + s] - b[i * n + s]) *
               (a[x * n + v] - a[y * n + v] + a[y * n + u] - a[x * n + u]);
}

static Move choose(const Reference *table, const Walk *walk, int64_t aspiration) {
    Move admissible = {.change = INT64_MAX}, any = admissible;
    for (int offset = 0; offset < table->n; offset++) {
        const int j = (int)((walk->tie_break + offset) % table->n);
        for (int i = 0; i < j; i++) {
            const Move move = {{i, j}, (int64_t)table->changes[j * table->n + i]};
            if (move.change >= admissible.change)
                continue;
            if (move.change < any.change)
                any = move;
            if (move.change < aspiration || !walk_is_tabu(walk, i, j))
                admissible = move;
        }
    }
    return admissible.change < INT64_MAX ? admissible : any;
}

static Move start(Kernel *kernel, const Walk *walk, int64_t aspiration) {
    Reference *table = (Reference *)kernel;
    for (int j = 1; j < table->n; j++)
        for (int i = 0; i < j; i++)
            table->changes[j * table->n + i] = change_from_scratch(table, walk->site_of, i, j);
    return choose(table, walk, aspiration);
}

static Move advance(Kernel *kernel, const Walk *walk, FirmPair swapped, int64_t aspiration) {
    Reference *table = (Reference *)kernel;
    const int r = swapped.first, s = swapped.second;
    for (int j = 1; j < table->n; j++) {
        for (int i = 0; i < j; i++) {
            if (i == r || i == s || j == r || j == s)
                table->changes[j * table->n + i] = change_from_scratch(table, walk->site_of, i, j);
            else
                table->changes[j * table->n + i] += change_correction(table, walk->site_of, i, j, r, s);
        }
    }
    return choose(table, walk, aspiration);
}

static int64_t change(const Kernel *kernel, FirmPair firms) {
    const Reference *table = (const Reference *)kernel;
    return (int64_t)table->changes[firms.second * table->n + firms.first];
}

Kernel *reference_create(Arena *arena, const qap_instance *instance) {
    Reference *table = ARENA_ARRAY(arena, Reference, 1);
    uint64_t *changes = ARENA_ARRAY(arena, uint64_t, instance->n * instance->n);
    if (!table || !changes)
        return NULL;
    *table = (Reference){.kernel = {start, advance, change, "scalar"},
                         .n = instance->n,
                         .a = (const uint64_t *)instance->a,
                         .b = (const uint64_t *)instance->b,
                         .changes = changes};
    return &table->kernel;
}
