#ifndef RUN_WORKERS_H
#define RUN_WORKERS_H

#include "kernel/kernel.h"
#include "run/queue.h"

typedef struct {
    const char *folder;
    int threads;
    KernelId kernel;
} Execution;

/* Carries out the queue and appends each run to a new journal. A failed run is data, not an error. */
bool execute_queue(const Plan *plan, const Queue *queue, const Execution *execution, qap_error *error);

#endif
