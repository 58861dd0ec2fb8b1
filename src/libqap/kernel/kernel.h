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

typedef struct Kernel Kernel;
struct Kernel {
    /* Call after walk_start. */
    Move (*start)(Kernel *kernel, const Walk *walk, int64_t aspiration);
    /* Call after walk_swap, with first < second. */
    Move (*advance)(Kernel *kernel, const Walk *walk, FirmPair swapped, int64_t aspiration);
    /* The move from where the table stands, under another aspiration or tie-break. */
    Move (*choose)(const Kernel *kernel, const Walk *walk, int64_t aspiration);
    int64_t (*change)(const Kernel *kernel, FirmPair firms);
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
