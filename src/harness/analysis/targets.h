/* Time to a target cost. */
#ifndef ANALYSIS_TARGETS_H
#define ANALYSIS_TARGETS_H

#include "analysis/study.h"

typedef struct {
    int64_t cost;
    const char *source; /* target_gap, budget, best_known or median */
    bool is_own_median; /* so half of the runs reach it, whatever they are worth */
} Target;

/* The spec's target_gap; else the budget's target; else the best known if a run reached it; else the
 * median final cost over all variants. */
Target target_of(const Study *study, int instance);

typedef struct {
    int successes;
    /* All work until the target or the end of each run, divided by the successes; NAN without any.
     * The time is also NAN if a success is untimed. */
    double expected_seconds, expected_steps;
} Success;

Success success_of(const Outcome *outcome, int64_t target);

/* Some runs, and when those that reached their targets did. It starts zeroed. */
typedef struct {
    LIST(double) times; /* in seconds */
    int runs;
    double longest;
    bool is_untimed; /* some success is known only to have come before the end of its run */
} Arrivals;

void arrivals_add(Arena *arena, Arrivals *arrivals, const Outcome *outcome, int64_t target);

#endif
