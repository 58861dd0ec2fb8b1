/* Whether a study's second variant gains on its first, over some of the instances. */
#ifndef ANALYSIS_CONFIRMATION_H
#define ANALYSIS_CONFIRMATION_H

#include "analysis/contrast.h"
#include "analysis/study.h"

/* Over the seeds on which both have good runs on all of those instances. */
typedef struct {
    int seeds;
    double baseline_gap;
    double gap;
    Interval interval; /* of the difference, by the paired t test on each seed's mean */
    Verdict verdict;
    const char *reason; /* why they are not comparable */
} Confirmation;

Confirmation confirmation_of(const Study *study, int first_instance, int instance_count);

#endif
