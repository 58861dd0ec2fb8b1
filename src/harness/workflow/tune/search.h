/* Which points each round of a tuning tries. That follows from the spec and the earlier rounds' costs alone,
 * so a tuning resumes by going through its rounds again. */
#ifndef WORKFLOW_TUNE_SEARCH_H
#define WORKFLOW_TUNE_SEARCH_H

#include "analysis/surrogate.h"
#include "base/random.h"
#include "spec/tuning.h"
#include "store/results.h"

typedef struct {
    const char *name; /* of its folder */
    int point_count;
    int seed_count; /* of each point */
    int groups;     /* the points take turns at so many sets of seeds */
    uint64_t first_seed;

    /* Once it is reached. */
    Points points;
    int new_points;
    long double *costs; /* by point, then seed, then instance; NAN for a failed run */
    int failed;
    GridPoint leader;
} Round;

typedef struct {
    Arena *arena;
    const TuningSpec *spec;
    LIST(Round) rounds;
    int finished; /* rounds */
    PointSet tried;
    Strings axes;     /* of any family */
    double ***places; /* by family, dimension and value: the coordinate for the surrogate */
    int64_t *origins; /* by instance: the lowest cost known */
    Arena fit;
    Surrogate surrogate;
    Random random;
} TuningSearch;

/* Divides the runs among the rounds. */
TuningSearch tuning_search_create(Arena *arena, const TuningSpec *spec);
void tuning_search_release(TuningSearch *search);

/* Chooses the points of the first round that is not finished. */
const Round *tuning_search_next(TuningSearch *search);

/* Takes in that round's runs, all of which are made. */
void tuning_search_learn(TuningSearch *search, const Results *results);

/* In percent, over its good runs in one round, or in all if `round` is NULL. NAN without any. */
double tuning_search_mean_gap(const TuningSearch *search, const Round *round, GridPoint point, int *runs);

static inline int round_run_count(const TuningSearch *search, const Round *round) {
    return round->point_count * round->seed_count * search->spec->instance_count;
}

#endif
