/* Timing kernels side by side, in interleaved rounds. */
#ifndef RUN_RACE_H
#define RUN_RACE_H

#include "search/search.h"

enum { RACE_ROUNDS = 5 };

/* Opens a search without a limit. */
bool race_open(Search *search, const qap_instance *instance, KernelId kernel, qap_error *error);

/* Times one round on one kernel, and returns a cost that must be the same on all. */
typedef int64_t RaceRound(void *context, KernelId kernel, int round);

/* Fails if a kernel leaves the path of the reference. `what` is for that message. */
bool race_run(const bool wanted[KERNEL_COUNT], const char *what, RaceRound *time_round, void *context,
              qap_error *error);

double race_median(const double rounds[RACE_ROUNDS]);

#endif
