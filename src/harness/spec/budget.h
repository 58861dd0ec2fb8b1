#ifndef SPEC_BUDGET_H
#define SPEC_BUDGET_H

#include "spec/keys.h"
#include "store/plan.h"

/* Sets the limit that `key` of BUDGET_KEYS names. */
bool read_limit(const Node *node, int key, const PlanInstance *instance, qap_budget *budget,
                qap_error *error);

/* Returns whether it warned. */
bool warn_if_endless(const PlanInstance *instance, const qap_budget *budget);

/* A number of iterations, steps or seconds. A count must be at least `fewest`. */
bool read_amount(const Node *node, const char *what, Unit unit, int n, int fewest, double *amount,
                 qap_error *error);

#endif
