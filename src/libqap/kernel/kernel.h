/* A kernel keeps the cost change of every swap up to date and picks the next move of a tabu search.
 *
 * All kernels pick the same move. A swap is admissible when it is not tabu or its change is below
 * `aspiration`; when none is, all are. The lowest change wins; among equals, the first `second` that is met
 * counting round from the walk's `tie_break`, then the lowest `first`, with first < second. Kernels need n
 * >= 2. */
#ifndef KERNEL_KERNEL_H
#define KERNEL_KERNEL_H

#include "kernel/kernel_table.h"
#include "kernel/walk.h"

typedef struct {
    FirmPair firms;
    int64_t change;
} Move;

/* Annealing offers the swaps in turn, by `first` and then by `second`. It takes one whose change is not zero
 * and at most its limit. Swap (i, j) has limit number j + an offset, drawn anew for each i and after each
 * swap. */
enum { SCAN_OFFSET_BITS = 11 };

typedef struct {
    FirmPair next;
    uint64_t state;
} Scan;

static inline int scan_limit_count(int n) {
    return (1 << SCAN_OFFSET_BITS) + n;
}

/* Knuth's linear congruential generator, whose top bits are good enough for this. */
static inline int scan_draw_offset(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (int)(*state >> (64 - SCAN_OFFSET_BITS));
}

typedef struct Kernel Kernel;
struct Kernel {
    /* Call after walk_start. */
    Move (*start)(Kernel *kernel, const Walk *walk, int64_t aspiration);
    /* Call after walk_swap, with first < second. */
    Move (*advance)(Kernel *kernel, const Walk *walk, FirmPair swapped, int64_t aspiration);
    /* The move from where the table stands, under another aspiration or tie-break. */
    Move (*choose)(const Kernel *kernel, const Walk *walk, int64_t aspiration);
    int64_t (*change)(const Kernel *kernel, FirmPair firms);

    /* Annealing, on a walk that bars no twins. After `follow`, only `start` and these three may be called. */
    void (*set_limits)(Kernel *kernel, const int64_t *limits); /* none negative; they must last */
    /* The next swap to take. At the end of a sweep it has no change, and the scan starts again. */
    Move (*scan)(const Kernel *kernel, const Walk *walk, Scan *scan);
    /* Call after walk_move. */
    void (*follow)(Kernel *kernel, const Walk *walk, FirmPair swapped);

    const char *form; /* the arithmetic chosen for this instance */
};

#define KERNEL_ID_OF(id, ...) id,
typedef enum { KERNEL_REFERENCE, KERNEL_TABLE(KERNEL_ID_OF, KERNEL_ID_OF) KERNEL_COUNT } KernelId;

/* By KernelId, then "auto" and NULL. */
extern const char *const KERNEL_NAMES[];

bool kernel_is_supported(KernelId id);
/* 0 for the reference. */
int kernel_vector_bytes(KernelId id);

/* NULL and "auto" give the fastest kernel that this CPU runs. */
bool kernel_select(const char *name, KernelId *id, qap_error *error);

/* NULL when memory runs out. */
Kernel *kernel_create(KernelId id, Arena *arena, const qap_instance *instance);

#endif
