/* What the checks keep of a row, which is one variant on one instance under one budget. */
#ifndef NIGHTLY_MEASUREMENT_H
#define NIGHTLY_MEASUREMENT_H

#include "analysis/comparability.h"
#include "store/results.h"

/* Below this, a run's time is mostly set-up and noise. */
static const double SHORTEST_TIMED_RUN = 0.005;

typedef LIST(double) Numbers;

typedef struct {
    uint64_t seed;
    int64_t cost;
    uint32_t path; /* a digest of the permutation and of when it was found */
} SeedResult;

typedef struct {
    const char *instance;
    const char *variant;
    const char *machine;
    uint64_t conditions; /* a digest of the matrices and the budget */
    uint64_t parameters; /* a digest of what the spec gives the solver; 0 if it is not recorded */
    CostUnit unit;
    bool has_best_known;
    int64_t best_known;
    Circumstances circumstances;
    bool repeatable;          /* the same seeds must give the same results */
    LIST(SeedResult) results; /* of the good runs, by seed */
    int failed;
    Numbers times; /* of a million steps or of a command's run, in units of the calibration workload */
    /* Medians over the runs; NAN where unknown. */
    double time;
    double seconds;
    double calibration_seconds;
    double mean_gap; /* NAN without a best-known cost */
    double steps_per_second;
} Measurement;

/* One row on several nights, or several rows. */
typedef LIST(const Measurement *) Measurements;

/* `runs` may have gaps. */
Measurement *measure_runs(Arena *arena, const Plan *plan, int cell, const Run *const *runs, int count);

/* One for each cell. */
Measurements measurements_of(Arena *arena, const Results *results);

/* The same row with no runs at all. */
Measurement *measurement_without_runs(Arena *arena, const Measurement *like);

/* Sorts the results and finds the median time. */
void measurement_finish(Measurement *measurement);

uint64_t row_key(const Measurement *measurement);
uint64_t row_key_of_cell(const Plan *plan, int cell);

/* Such as "tai20a (paper)". */
const char *row_name(Arena *arena, const Measurement *measurement);

static inline int runs_made(const Measurement *measurement) {
    return measurement->results.count + measurement->failed;
}

/* With a good run, on any one of the nights. */
int most_seeds(Measurements nights);

/* NULL if that seed has no good run. */
const SeedResult *result_of_seed(const Measurement *measurement, uint64_t seed);

bool can_compare(const Measurement *a, const Measurement *b, Aspect aspect);
/* False only if the spec is known to have given the solver other parameters. */
bool same_parameters(const Measurement *a, const Measurement *b);
/* A step's time depends on the parameters as well as on the code and the machine. */
bool can_compare_speed(const Measurement *a, const Measurement *b);
bool is_long_enough_to_time(const Measurement *measurement);

/* NAN without results. */
double mean_cost(const Measurement *const *measurements, int count);

#endif
