/* A plan's good runs, with the gaps that statistics and charts work on. */
#ifndef ANALYSIS_STUDY_H
#define ANALYSIS_STUDY_H

#include "analysis/comparability.h"
#include "analysis/publications.h"
#include "analysis/statistics.h"
#include "store/results.h"

enum { ALL_INSTANCES = -1 };

typedef struct {
    LIST(const Run *) runs; /* the good ones, in the order of the seeds */
    Sample gaps;            /* their gaps, final or at the study's checkpoint */
    double mean_gap;        /* NAN without runs */
    Circumstances circumstances;
    long double cost_sum;
} Outcome;

typedef struct {
    Arena *arena;
    const Plan *plan;
    const Results *results;
    int64_t *gap_origin; /* by instance: the best known, or else the best that any run found */
    Outcome *outcomes;   /* by cell */
    double *overall_gap; /* by variant: the mean over instances; infinite if it lacks one that others have */

    Publications published;
    bool complete; /* every run is good */
    int *ranking;  /* variants, lowest overall gap first */
} Study;

Study study_of(Arena *arena, const Results *results);

/* The same with the gaps at one column. A cell lacks them unless all its good runs have a cost there. */
Study study_at(const Study *study, Arena *arena, int column);
bool has_any_run(const Study *study, int instance);
bool variant_has_runs(const Study *study, int variant);

/* Such as "10 seeds", or "at most 10 seeds" when runs failed or are pending. */
const char *seeds_text(const Study *study);

/* In percent. An origin of 0 divides by 1 instead. */
double gap_percent(long double cost, int64_t origin);

/* For tables: NAN without a best-known cost, or when that is 0 and the cost is not. */
double gap_to_best_known(long double cost, const PlanInstance *instance);

/* A run's best cost by `amount` of the plan's unit. False if it had none yet, or if its solver does not count
 * so. */
bool cost_by(const Study *study, int cell, const Run *run, double amount, int64_t *cost);

static inline const Outcome *outcome_of(const Study *study, int instance, int variant) {
    return &study->outcomes[plan_cell(study->plan, instance, variant)];
}

/* The mean gap of `variant` minus that of `other`; NAN if one has no runs. It is taken from the costs, so
 * that differences that are equal on paper are equal here. */
double gap_difference(const Study *study, int instance, int variant, int other);

/* A row for each instance with runs, of the mean gaps of the listed variants. */
const double *mean_gaps_of(const Study *study, const int *variants, int count);

/* The first of the cheapest, or NULL. `variant` gets its variant, and may be NULL. */
const Run *best_run_of(const Study *study, int instance, int *variant);

#endif
