/* A spec as `qapbench tune` reads it: a grid, from which any points can be made into a plan. */
#ifndef SPEC_TUNING_H
#define SPEC_TUNING_H

#include "spec/expansion.h"

enum { MOST_FIRST_POINTS = 160 };

/* It must not move while loaded. */
typedef struct {
    Plan plan; /* of the first points on all instances, which finds every mistake before any run */
    Expansion expansion;
    int runs;
    int instance_count; /* to tune on; the test instances follow them */
    int confirmation_seeds;
    uint64_t first_seed;
    Points first_points; /* a sample of the grid, as is every start of it; the baseline leads if it is on the
                            grid */
    GridPoint baseline;
} TuningSpec;

/* Release it even after a failure. */
bool tuning_load(TuningSpec *spec, const char *path, qap_error *error);
void tuning_release(TuningSpec *spec);

typedef struct {
    const char *name; /* of its folder */
    Points points;
    uint64_t first_seed;
    int seed_count; /* of each point */
    int groups;     /* the points take turns at so many sets of seeds */
} StudyRequest;

/* A round, on the instances to tune on. Release the plan with tuning_release_plan, even after a failure. */
bool tuning_round_plan(const TuningSpec *spec, StudyRequest request, Plan *plan, qap_error *error);

/* The variants `baseline` and `tuned`, on the test instances too. */
bool tuning_confirmation_plan(const TuningSpec *spec, GridPoint choice, Plan *plan, qap_error *error);

/* Leaves the instances, which belong to the spec. */
void tuning_release_plan(Plan *plan);

/* The values that the point's solver has, as the lines of a config. */
const char *tuning_config_text(Arena *arena, GridPoint point);

#define CONFIRMATION_FOLDER "confirmation"

#endif
