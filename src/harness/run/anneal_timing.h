/* Timing the annealing step of every kernel side by side. The reference is plain scalar annealing. */
#ifndef RUN_ANNEAL_TIMING_H
#define RUN_ANNEAL_TIMING_H

#include "kernel/kernel.h"

/* Seconds for a step at the middle of the useful temperatures: the median of interleaved rounds.
 * Fails if the kernels do not walk the same path. */
bool time_annealing(const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                    double seconds[KERNEL_COUNT], qap_error *error);

#endif
