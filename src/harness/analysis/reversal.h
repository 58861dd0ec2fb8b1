/* Whether the best variant is another one at a smaller budget. */
#ifndef ANALYSIS_REVERSAL_H
#define ANALYSIS_REVERSAL_H

#include "analysis/ablation.h"

/* How one variant fares against another. */
typedef struct {
    int better_on, instances; /* after Holm's correction over those */
    double p_across;          /* NAN unless the test across instances favours it */
} Lead;

typedef struct {
    int column; /* -1 if the runs show no reversal */
    int early_leader, final_leader;
    Lead early, final;
} Reversal;

/* The latest checkpoint at which another variant is significantly ahead of the final leader. The level is
 * shared among the checkpoints, the rivals and both tests. */
Reversal reversal_of(const Study *study);

#endif
