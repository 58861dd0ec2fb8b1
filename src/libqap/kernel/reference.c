/* The textbook step (Taillard 1991): a scalar table of swap costs, indexed through the permutation.
 * Its annealing is the textbook one too, which prices each swap afresh. It is the oracle for tests and the
 * baseline for speed. */
#include "kernel/reference.h"

#include <string.h>

/* Unsigned arithmetic may wrap on the way; every final change fits a signed 64-bit integer. */
typedef struct {
    Kernel kernel;
    long n, stride;
    const uint64_t *a, *b;
    const uint64_t *linear; /* may be NULL */
    uint64_t *changes;      /* [second][first] */
    const int64_t *limits;
} Reference;

static uint64_t change_from_scratch(const Reference *table, const int *site, int i, int j) {
    const long w = table->stride, x = site[i], y = site[j];
    const uint64_t *a = table->a, *b = table->b;
    uint64_t change = (b[i * w + i] - b[j * w + j]) * (a[y * w + y] - a[x * w + x]) +
                      (b[i * w + j] - b[j * w + i]) * (a[y * w + x] - a[x * w + y]);
    const uint64_t *linear = table->linear;
    if (linear)
        change += linear[y * w + i] + linear[x * w + j] - linear[x * w + i] - linear[y * w + j];
    for (int k = 0; k < table->n; k++) {
        if (k == i || k == j)
            continue;
        const int z = site[k];
        change += (b[k * w + i] - b[k * w + j]) * (a[z * w + y] - a[z * w + x]) +
                  (b[i * w + k] - b[j * w + k]) * (a[y * w + z] - a[x * w + z]);
    }
    return change;
}

/* What the swap of r and s, already made, adds to the change of two other firms. */
static uint64_t change_correction(const Reference *table, const int *site, int i, int j, int r, int s) {
    const long w = table->stride, x = site[i], y = site[j], u = site[r], v = site[s];
    const uint64_t *a = table->a, *b = table->b;
    return (b[r * w + i] - b[r * w + j] + b[s * w + j] - b[s * w + i]) *
               (a[v * w + x] - a[v * w + y] + a[u * w + y] - a[u * w + x]) +
           (b[i * w + r] - b[j * w + r] + b[j * w + s] - b[i * w + s]) *
               (a[x * w + v] - a[y * w + v] + a[y * w + u] - a[x * w + u]);
}

static Move choose(const Reference *table, const Walk *walk, int64_t aspiration) {
    Move admissible = {.change = INT64_MAX}, any = admissible;
    for (int turn = 0, j = walk->tie_break; turn < table->n; turn++, j = j + 1 < table->n ? j + 1 : 0) {
        const uint64_t *row = table->changes + j * table->n;
        for (int i = 0; i < j; i++) {
            const Move move = {{i, j}, (int64_t)row[i]};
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
    for (int j = 1; j < table->n; j++) {
        if (walk_is_called_off(walk, j))
            return (Move){0};
        for (int i = 0; i < j; i++)
            table->changes[j * table->n + i] = change_from_scratch(table, walk->site_of, i, j);
    }
    return choose(table, walk, aspiration);
}

static Move advance(Kernel *kernel, const Walk *walk, FirmPair swapped, int64_t aspiration) {
    const Reference table = *(Reference *)kernel;
    const int r = swapped.first, s = swapped.second, *site = walk->site_of;
    for (int j = 1; j < table.n; j++) {
        uint64_t *row = table.changes + j * table.n;
        const bool moved = j == r || j == s;
        for (int i = 0; i < j; i++) {
            if (moved || i == r || i == s)
                row[i] = change_from_scratch(&table, site, i, j);
            else
                row[i] += change_correction(&table, site, i, j, r, s);
        }
    }
    return choose(&table, walk, aspiration);
}

static Move choose_again(const Kernel *kernel, const Walk *walk, int64_t aspiration) {
    return choose((const Reference *)kernel, walk, aspiration);
}

static int64_t change(const Kernel *kernel, FirmPair firms) {
    const Reference *table = (const Reference *)kernel;
    return (int64_t)table->changes[firms.second * table->n + firms.first];
}

static void set_limits(Kernel *kernel, const int64_t *limits) {
    ((Reference *)kernel)->limits = limits;
}

static Move scan_swaps(const Kernel *kernel, const Walk *walk, Scan *scan) {
    const Reference *table = (const Reference *)kernel;
    int from = scan->next.second;
    for (int i = scan->next.first; i < table->n - 1; i++, from = i + 1) {
        const int64_t *limits = table->limits + scan_draw_offset(&scan->state);
        for (int j = from; j < table->n; j++) {
            const int64_t change = (int64_t)change_from_scratch(table, walk->site_of, i, j);
            if (change == 0 || change > limits[j])
                continue;
            scan->next = (FirmPair){i, j + 1};
            return (Move){{i, j}, change};
        }
    }
    scan->next = (FirmPair){0, 1};
    return (Move){0};
}

static void follow(Kernel *kernel, const Walk *walk, FirmPair swapped) {
    (void)kernel;
    (void)walk;
    (void)swapped;
}

static const uint64_t *with_stride(Arena *arena, const int64_t *matrix, int n, int stride) {
    uint64_t *copy = ARENA_ARRAY(arena, uint64_t, n * stride);
    for (int i = 0; copy && i < n; i++)
        memcpy(copy + i * stride, matrix + i * n, sizeof *copy * (size_t)n);
    return copy;
}

Kernel *reference_create(Arena *arena, const qap_instance *instance) {
    Reference *table = ARENA_ARRAY(arena, Reference, 1);
    uint64_t *changes = ARENA_ARRAY(arena, uint64_t, instance->n * instance->n);
    if (!table)
        return NULL;
    /* With a power of two between rows, a column would crowd into a few cache sets. */
    const int stride = instance->n | 1;
    *table = (Reference){
        .kernel = {start, advance, choose_again, change, set_limits, scan_swaps, follow, "scalar"},
        .n = instance->n,
        .stride = stride,
        .a = with_stride(arena, instance->a, instance->n, stride),
        .b = with_stride(arena, instance->b, instance->n, stride),
        .changes = changes};
    if (instance->linear)
        table->linear = with_stride(arena, instance->linear, instance->n, stride);
    return arena->exhausted ? NULL : &table->kernel;
}
