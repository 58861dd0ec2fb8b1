/* What one solve has found, and what is known of how good it is. */
#ifndef ANALYSIS_ANSWER_H
#define ANALYSIS_ANSWER_H

#include "layout/layout.h"
#include "store/plan.h"

typedef struct {
    PlanInstance instance;
    const Layout *layout;
    bool shows_names; /* else the user gave an instance file, and reads a permutation */
    const int *firm_at;
    qap_progress progress; /* of the search that found it */
    uint64_t seed;
    int threads;
    double seconds; /* CPU time of all threads */
    const char *kernel;

    bool has_bound;
    int64_t bound;
    int64_t start_cost; /* if the instance has a start */
} Answer;

typedef enum { BOUND_IF_CHEAP, BOUND_ALWAYS, BOUND_NEVER } BoundWish;

/* Cheap is judged from counts rather than clocks, so that a run in steps always prints the same. */
void answer_find_bound(Answer *answer, BoundWish wish);

bool answer_meets_bound(const Answer *answer);

/* The most by which it can miss the optimum, in percent of that; NAN if the bound does not say. */
double answer_worst_gap(const Answer *answer);

/* In percent of the start's cost; NAN if that is 0. */
double answer_saving(const Answer *answer);

/* How many firms stand elsewhere than at the start. */
int answer_moves(const Answer *answer);

#endif
