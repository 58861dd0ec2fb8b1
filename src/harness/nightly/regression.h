/* Telling three things apart: changed results, worse quality and slower code. */
#ifndef NIGHTLY_REGRESSION_H
#define NIGHTLY_REGRESSION_H

#include "nightly/measurement.h"
#include "report/table.h"

typedef enum { REGRESSION_CHANGED, REGRESSION_WORSE, REGRESSION_SLOWER, REGRESSION_COUNT } Regression;
extern const char *const REGRESSION_NAMES[];
extern const char *const REGRESSION_SENTENCES[];

typedef struct {
    const Measurement *now;
    const Measurement *before, *before_in_speed; /* either may be NULL */

    /* The outcome. */
    bool found[REGRESSION_COUNT];
    int shared_seeds, changed_seeds;
    const char *quality;
    bool too_few_seeds;
    double p_quality, time_ratio; /* NAN where not compared */
} Check;

typedef LIST(Check) Checks;

/* Returns whether anything was found. */
bool run_checks(Checks *checks);
Table checks_table(Arena *arena, const Checks *checks);

/* The findings' names, separated by spaces. */
const char *regressions_text(Arena *arena, const bool found[REGRESSION_COUNT]);

/* "Results changed for the same seeds: a, b"; NULL if no check has the finding. */
const char *regression_sentence(Arena *arena, const Checks *checks, Regression regression);

static inline const char *all_clear_sentence(int failed_runs) {
    return failed_runs ? "No regression among the runs that did not fail." : "No regression.";
}

/* Says what could not be checked; NULL if everything was. */
const char *unchecked_sentence(Arena *arena, const Checks *checks);

#endif
