/* Holding stored runs against the search as it is built now. */
#ifndef RUN_REPLAY_H
#define RUN_REPLAY_H

#include "store/results.h"

typedef enum { REPLAY_SAME_WHOLE, REPLAY_SAME_START, REPLAY_DIFFERENT } ReplayOutcome;

/* Repeats a good run of a repeatable solver, or as much as took it `seconds`. The instance must have its
 * data. False only if the run cannot be made. */
bool replay_run(const Plan *plan, int number, const Run *stored, double seconds, const char *kernel,
                ReplayOutcome *outcome, qap_error *error);

/* Samples the runs that other builds made, adds its findings to the plan, and drops from the results the runs
 * that this build would not make. */
bool replay_other_builds(Plan *plan, Results *results, const char *kernel, qap_error *error);

#endif
