#ifndef SPEC_BUDGET_H
#define SPEC_BUDGET_H

#include "spec/keys.h"
#include "store/plan.h"

/* Sets the limit that `key` of BUDGET_KEYS names in the instance's budget. */
bool read_limit(const Node *node, int key, PlanInstance *instance, qap_error *error);

/* Returns whether it warned. */
bool warn_if_endless(const PlanInstance *instance);

/* A number of iterations, steps or seconds. */
bool read_amount(const Node *node, const char *what, Unit unit, int n, bool may_be_zero, double *amount,
                 qap_error *error);

#endif
