/* Finding the first bad commit of each finding, by running its row alone in turn with a good commit.
 */
#ifndef NIGHTLY_BISECTION_H
#define NIGHTLY_BISECTION_H

#include "nightly/turns.h"

/* Commits are named as they were recorded. A night can misdate a small loss, so for quality and speed the
 * search covers all from the baseline to the latest night, and only starts with the night's range. */
typedef struct {
    const Measurement *row;
    Regression regression;
    Strings baseline;            /* those that can stand for it, the best first; may be empty */
    const char *good;            /* NULL if there was no good night */
    const Measurement *good_row; /* on that night; NULL without a history */
    const char *first_bad;
    const char *latest;
} Suspicion;

typedef LIST(Suspicion) Suspicions;

/* Prints each step, and ends with the first bad commits. `status` becomes 1 if a finding got none. */
bool bisect(Bench bench, const Suspicions *suspicions, int *status, qap_error *error);

#endif
