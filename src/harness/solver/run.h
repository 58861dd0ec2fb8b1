/* The outcome of one run. */
#ifndef SOLVER_RUN_H
#define SOLVER_RUN_H

#include "solver/budget.h"
#include "solver/provenance.h"
#include "system/hash.h"
#include "system/memory.h"

typedef enum {
    RUN_OK,
    RUN_CRASHED,
    RUN_TIMEOUT,
    RUN_OUT_OF_MEMORY,
    RUN_WRONG_COST,
    RUN_BAD_OUTPUT,
    RUN_OUTPUT_LIMIT
} RunStatus;

extern const char *const RUN_STATUS_NAMES[];

typedef struct Run {
    Identity cell;
    uint64_t seed;
    RunStatus status;
    qap_progress result;
    double calibration_seconds; /* of the fixed workload, timed around this run */
    int64_t memory_kb;          /* another solver's peak; 0 for ours */
    int n;                      /* 0 for a failed run */
    int *permutation;
    LIST(qap_progress) trace; /* every improvement; not empty for a good run */
    bool is_untimed;          /* when it found its best is unknown; see run_printed_only_at_exit */
    const char *log;          /* why it failed, and the end of its output */
    const Provenance *provenance;
    struct Run *by_other_build; /* the same run as another build made it, or NULL */
} Run;

static inline bool run_is_good(const Run *run) {
    return run && run->status == RUN_OK;
}

/* Of a run with a solution. */
static inline const qap_progress *run_last_improvement(const Run *run) {
    return &run->trace.items[run->trace.count - 1];
}

/* The first reason stands. */
void run_fail(Run *run, RunStatus status, const char *reason);

/* Whether a command's best solution reached us only as it ended, so that it may have been found at any time.
 * A program that prints only its result does that, and so does one that never flushes its output. */
bool run_printed_only_at_exit(const Run *run, const qap_budget *budget);

/* The last improvement at or before `limit`, or NULL. */
const qap_progress *run_best_by(const Run *run, Unit unit, double limit);

/* The first improvement that reached `target`, or NULL. */
const qap_progress *run_first_hit(const Run *run, int64_t target);

#endif
