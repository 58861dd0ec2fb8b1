/* A grid's axes as the analysis sees them: with the values that have runs, in order. */
#ifndef ANALYSIS_FACTORS_H
#define ANALYSIS_FACTORS_H

#include "analysis/blocks.h"

enum { NO_VALUE = -1 };

typedef struct {
    const Axis *axis;
    const char *name;
    Strings values;      /* two or more */
    bool is_ordered;     /* the values are numbers or expressions in n, and ascend */
    int *value_of;       /* by row of the blocks; NO_VALUE if that variant lacks the axis */
    bool is_idle;        /* points that differ only here have the same runs */
    bool hides_failures; /* it is idle only among the points that are left after runs failed */
} Factor;

typedef LIST(Factor) Factors;

Factors factors_of(const Study *study, const Blocks *blocks);

#endif
