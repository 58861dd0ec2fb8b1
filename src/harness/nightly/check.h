/* One row held against its baseline, and the one state that it then has. */
#ifndef NIGHTLY_CHECK_H
#define NIGHTLY_CHECK_H

#include "analysis/contrast.h"
#include "nightly/measurement.h"

typedef enum {
    REGRESSION_CHANGED,
    REGRESSION_WORSE,
    REGRESSION_SLOWER,
    REGRESSION_FAILED,
    REGRESSION_OVERRUN,
    REGRESSION_COUNT
} Regression;
extern const char *const REGRESSION_NAMES[];

typedef enum { ROW_HELD, ROW_IMPROVED, ROW_FLAGGED, ROW_UNCHECKED } RowState;
extern const char *const ROW_STATE_NAMES[];

/* What later nights need to know of this one. */
typedef enum {
    MARK_BETTER,
    MARK_FASTER,
    MARK_QUALITY_BASELINE, /* a gain has held, and the baseline starts again with its first night */
    MARK_SPEED_BASELINE,
    MARK_QUALITY_BRIDGED, /* the baseline's commit ran in turn with it, which verifies this machine */
    MARK_SPEED_BRIDGED,
    MARK_NOISY, /* its times may hide a slow-down */
    MARK_COUNT
} Mark;
extern const char *const MARK_NAMES[];

/* A gain becomes the baseline after so many nights, and a small loss has as long to show. */
enum { STRETCH_NIGHTS = 3 };

typedef struct {
    RowState state;
    bool found[REGRESSION_COUNT];
    bool marks[MARK_COUNT];
    const char *reason; /* why something could not be checked; NULL if all could */
} Judgement;

/* A finding that stands from an earlier night, and goes only when a check clears it. */
typedef struct {
    bool is_open;
    const Measurement *first;  /* the row when it was flagged */
    const Measurement *before; /* when it last ran before that; may be NULL */
} OpenFinding;

typedef struct {
    const Measurement *previous; /* the row when it last ran; NULL for a new row */
    const Measurement *standard; /* the night that the baseline starts with, on any machine */
    const Measurement *by_seed;  /* what each seed must give again */
    OpenFinding open[REGRESSION_COUNT];

    Measurements costs;  /* the nights that tonight's can be compared with, oldest first */
    Measurements recent; /* the latest of such nights; if the row is flagged worse, the nights since then */
    int nights_better;   /* in a row, up to last night */
    bool costs_unverified;

    const Measurement *speed_standard;
    const Measurement *times; /* the typical one of the nights whose speed is comparable */
    double noise;             /* the standard deviation of log(time) from night to night; 0 if unknown */
    int nights_faster;
    bool times_unverified;
} Baseline;

/* Open means that the evidence neither raises a finding nor clears one. */
typedef enum { ANSWER_OPEN, ANSWER_CLEAR, ANSWER_FOUND } Answer;

typedef struct {
    const Measurement *now;
    Baseline baseline;
    bool ran_in_turn; /* both sides have a time for each run, in one order */

    Answer answers[REGRESSION_COUNT];
    const char *quality_doubt; /* why it could not be checked, or NULL */
    const char *speed_doubt;
    int shared_seeds;
    int changed_seeds;
    Verdict quality;
    double p_quality; /* after Holm's correction; NAN where not compared */
    bool leans_worse;
    int nights_unnoticed; /* for which a loss that is found tonight has already lasted */
    double time_ratio;    /* NAN where not compared */
    bool is_speed_in_doubt;
    Judgement judgement;
} Check;

typedef LIST(Check) Checks;

typedef struct {
    double level;  /* of the two-sided tests of quality */
    double slower; /* the smallest ratio of times that is a finding */
} Standards;

/* A row against one other measurement, which may be NULL. */
Check check_between(Arena *arena, const Measurement *now, const Measurement *before);

/* Gives every check its answers and its judgement. */
void judge_checks(Arena *arena, Checks *checks, Standards standards);

/* Renews the judgement after answers or doubts have changed. */
void check_conclude(Check *check);

/* The mean; NAN without a baseline. */
double baseline_cost(const Check *check);

bool has_finding(const Judgement *judgement);

/* 3 for a regression, or with `strict` for a row that is unchecked; else 1 if runs failed. */
int checks_exit_status(const Checks *checks, bool strict);

/* The names of the flags that are set, separated by spaces. */
const char *names_of_flags(Arena *arena, const bool *flags, const char *const *names);

/* The two halves of judge_checks. */
void check_quality(Arena *arena, Checks *checks, double level);
void check_speed(Arena *arena, Checks *checks, double slower);

#endif
