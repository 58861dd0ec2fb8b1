/* Which program made a journal, and where. */
#ifndef SOLVER_PROVENANCE_H
#define SOLVER_PROVENANCE_H

#include "base/arena.h"

#include <stdint.h>

enum {
    PROVENANCE_DATE,
    PROVENANCE_VERSION,
    PROVENANCE_COMMIT,
    PROVENANCE_COMPILER,
    PROVENANCE_CPU,
    PROVENANCE_KERNEL,
    PROVENANCE_FIELDS
};

extern const char *const PROVENANCE_NAMES[];

typedef struct {
    const char *fields[PROVENANCE_FIELDS];
    const char *experiment; /* NULL if the journal does not say */
    uint64_t build;         /* see build_digest */
} Provenance;

/* Of the library's machine code, so comments, docs and the harness do not change it. */
uint64_t build_digest(void);

Provenance provenance_here(Arena *arena, const char *kernel);

/* Times are comparable only between runs with the same machine text. */
const char *provenance_machine(Arena *arena, const Provenance *provenance);

/* A name that no other process picks, and that sorts by time. */
const char *unique_stamp(Arena *arena);

#endif
