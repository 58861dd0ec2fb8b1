/* Timing the kernels side by side, in interleaved rounds. The reference is plain scalar code. */
#ifndef TIMING_KERNEL_RACE_H
#define TIMING_KERNEL_RACE_H

#include "kernel/kernel.h"

/* Timing the tabu step of every kernel side by side. */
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

/* Seconds for a step at the middle of the useful temperatures: the median of interleaved rounds.
 * Fails if the kernels do not walk the same path. */
bool time_annealing(const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                    double seconds[KERNEL_COUNT], qap_error *error);

#endif
