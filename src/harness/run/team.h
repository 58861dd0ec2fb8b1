/* Several searches of one problem side by side, with consecutive seeds. Each has the whole budget, and an
 * interrupt ends them. */
#ifndef RUN_TEAM_H
#define RUN_TEAM_H

#include "problem/instance.h"
#include "system/memory.h"

#include <qap/solve.h>

typedef struct {
    const qap_instance *instance;
    const qap_params *params;
    qap_options options; /* without callbacks */
    int size;
    /* Shown the first search's progress, with the best cost of all. May be NULL. */
    void (*watch)(const qap_progress *progress, void *context);
    void *context;
} Team;

typedef struct {
    int *permutation;
    qap_progress progress;
    uint64_t seed;
    double seconds; /* CPU time of all */
} TeamResult;

/* The winner has the lowest cost or, among those that reach a target, the fewest steps; then the lowest seed.
 * So it does not depend on which thread runs faster. */
bool team_solve(Arena *arena, const Team *team, TeamResult *result, qap_error *error);

#endif
