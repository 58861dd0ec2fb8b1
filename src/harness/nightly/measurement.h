/* What regression checks keep of one variant on one instance. */
#ifndef NIGHTLY_MEASUREMENT_H
#define NIGHTLY_MEASUREMENT_H

#include "analysis/study.h"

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
    uint64_t parameters; /* a digest of what the spec gives the solver; 0 in a history of format 1 */
    CostUnit unit;       /* not in the history, whose rows take that of tonight's */
    Circumstances circumstances;
    bool repeatable; /* the same seeds must give the same results */
    LIST(SeedResult) results;
    /* Each run's CPU time for a million steps, in units of the calibration workload. Empty if too short to
     * time. */
    LIST(double) times;
    double mean_gap; /* rounded as the history stores it; NAN without a best-known cost */
    double steps_per_second;
} Measurement;

typedef LIST(Measurement) Measurements;

/* One for each cell with good runs. */
Measurements measurements_of(const Study *study);

/* By conditions, instance and variant. */
int experiment_order(const Measurement *a, const Measurement *b);
bool same_experiment(const Measurement *a, const Measurement *b);
bool can_compare(const Measurement *a, const Measurement *b, Aspect aspect);
/* False only if the spec is known to have given the solver other parameters. */
bool same_parameters(const Measurement *a, const Measurement *b);
/* A step's time depends on the parameters as well as on the code and the machine. */
bool can_compare_speed(const Measurement *a, const Measurement *b);

double mean_cost(const Measurement *measurement);

/* NAN without times. */
double typical_time(const Measurement *measurement);

#endif
