/* What a history vouches for: each row's baseline, its open findings, and the nights between which they
 * began.
 */
#ifndef NIGHTLY_BASELINE_H
#define NIGHTLY_BASELINE_H

#include "nightly/history.h"

/* The level of a night's tests. A night is one of hundreds, so it is lower than a study's. */
static const double NIGHTLY_LEVEL = 0.01;

/* A check for each of tonight's rows, and then one for each row that the history has and tonight lacks. */
Checks checks_against_history(History *history, const Measurements *tonight);

/* The commits that can stand for a row's baseline, the best first. */
Strings baseline_commits(History *history, const Measurement *measurement, Aspect aspect);

typedef struct {
    const HistoryRow *good; /* NULL if there was none */
    const HistoryRow *bad;
} Range;

/* From the last good night to the first bad one, for a finding of the last night. */
Range range_of(History *history, const HistoryRow *row, Regression regression);

/* Whether accepting that row's night makes it the baseline. */
bool can_be_baseline(const HistoryRow *row);

#endif
