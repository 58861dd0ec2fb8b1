/* Which program made a journal, and where. */
#ifndef SOLVER_PROVENANCE_H
#define SOLVER_PROVENANCE_H

#include "system/strings.h"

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
    const char *experiment; /* NULL in a journal of 1.0.0 */
    uint64_t build;         /* see build_digest; for 1.0.0, a digest of the commit and the compiler */
} Provenance;

/* Of the library's machine code, so comments, docs and the harness do not change it. */
uint64_t build_digest(void);

Provenance provenance_here(Arena *arena, const char *kernel);

/* Times are comparable only between runs with the same machine text. */
const char *provenance_machine(Arena *arena, const Provenance *provenance);

/* A name that no other process picks, and that sorts by time. */
const char *unique_stamp(Arena *arena);

#endif
