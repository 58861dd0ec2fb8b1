/* Timing the tabu step of every kernel side by side. */
#ifndef RUN_STEP_TIMING_H
#define RUN_STEP_TIMING_H

#include "kernel/kernel.h"

typedef struct {
    const char *arithmetic;
    double step_seconds;
    double start_seconds;       /* building the table */
    double public_step_seconds; /* a step through qap/swaps.h */
} StepTiming;

/* Times the wanted kernels at the paper's tenure, in interleaved rounds, and keeps each one's median.
 * Fails if they do not walk the same path. */
bool time_steps(const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                StepTiming timings[KERNEL_COUNT], qap_error *error);

#endif
