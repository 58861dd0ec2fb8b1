/* Which earlier nights a night is held against, and since when a finding stands. */
#ifndef NIGHTLY_BASELINE_H
#define NIGHTLY_BASELINE_H

#include "nightly/history.h"

/* Results are held against the first night since the last accepted one, so a regression never becomes
 * the norm by waiting. Speed is held against the fastest stretch on a like machine since then. */
Check check_against_history(const History *history, const Measurement *now);

/* The first row of the unbroken series of nights, up to the last, on which some check has the finding. */
const HistoryRow *first_night_of(const History *history, Regression regression);

#endif
