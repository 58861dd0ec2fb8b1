/* How close a variant comes to averages that were published by checkpoint. */
#ifndef ANALYSIS_REPRODUCTION_H
#define ANALYSIS_REPRODUCTION_H

#include "analysis/study.h"

/* In percent: the widest difference of averages that still counts as the same result. */
#define REPRODUCTION_TOLERANCE 0.5

/* At each instance's last published checkpoint. */
typedef struct {
    int instances;     /* that have such an average and good runs */
    Strings unchecked; /* with such an average, but no runs that reach it */
    Strings missed;    /* those outside the tolerance, with their differences */
    double lowest, highest;
    int lowest_on, highest_on;
} Reproduction;

Reproduction reproduction_of(const Study *study, int variant, const char *algorithm);

/* In percent, and positive when ours is higher. NAN where either is missing. */
double difference_from_published(long double ours, double published);

#endif
