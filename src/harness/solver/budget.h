/* The units in which work is counted. */
#ifndef SOLVER_BUDGET_H
#define SOLVER_BUDGET_H

#include "base/arena.h"
#include "problem/cost_unit.h"

#include <qap/solve.h>

typedef enum { UNIT_ITERATIONS, UNIT_STEPS, UNIT_SECONDS, UNIT_COUNT } Unit;
extern const char *const UNIT_NAMES[];

double progress_in(const qap_progress *progress, Unit unit);

/* 0 where there is none. */
double budget_limit(const qap_budget *budget, Unit unit);

/* Whether the budget has a target, and the cost reaches it. */
static inline bool reaches_target(const qap_budget *budget, int64_t cost) {
    return budget->has_target && cost <= budget->target;
}

/* How much of its budget a run has used, from 0 to 1. */
double budget_share(const qap_budget *budget, const qap_progress *progress);

/* Such as "iterations=2500 target=578". Identities are hashed from it, so it must not change. */
const char *budget_text(Arena *arena, const qap_budget *budget);

/* The same, with the target in the user's units. */
const char *budget_text_in(Arena *arena, const qap_budget *budget, CostUnit cost_unit);

#endif
