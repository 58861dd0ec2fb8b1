/* Telling three things apart: changed results, worse quality and slower code. */
#ifndef NIGHTLY_REGRESSION_H
#define NIGHTLY_REGRESSION_H

#include "analysis/contrast.h"
#include "nightly/measurement.h"

typedef enum { REGRESSION_CHANGED, REGRESSION_WORSE, REGRESSION_SLOWER, REGRESSION_COUNT } Regression;
extern const char *const REGRESSION_NAMES[];

typedef struct {
    const Measurement *now;
    const Measurement *before;          /* may be NULL */
    const Measurement *before_in_speed; /* may be NULL */

    /* The outcome. */
    bool found[REGRESSION_COUNT];
    int shared_seeds;
    int changed_seeds;
    Verdict quality;
    const char *obstacle; /* why the quality is not comparable, or NULL */
    bool too_few_seeds;
    double p_quality;  /* NAN where not compared */
    double time_ratio; /* NAN where not compared */
} Check;

typedef LIST(Check) Checks;

/* Returns whether anything was found. */
bool run_checks(Arena *arena, Checks *checks);

/* The findings' names, separated by spaces. */
const char *regressions_text(Arena *arena, const bool found[REGRESSION_COUNT]);

#endif
