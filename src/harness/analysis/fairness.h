/* Variants that did more work than the baseline, or less. That is worth a warning, but may be meant. */
#ifndef ANALYSIS_FAIRNESS_H
#define ANALYSIS_FAIRNESS_H

#include "analysis/study.h"

typedef struct {
    Strings variants;
    double worst_ratio;
    bool by_time;
    bool by_design; /* their budgets differ */
} Imbalance;

Imbalance imbalance_of(const Study *study);

#endif
