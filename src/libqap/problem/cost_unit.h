/* Searches minimise whole numbers. A unit turns those into the user's own figures, and back. */
#ifndef PROBLEM_COST_UNIT_H
#define PROBLEM_COST_UNIT_H

#include "base/number.h"

typedef struct {
    int decimals;      /* a cost of 1 stands for 10^-decimals */
    bool is_maximised; /* a cost is the user's figure, negated */
} CostUnit;

typedef struct {
    char text[32];
} CostText;

/* Exact, and without trailing zeros. */
CostText cost_text(CostUnit unit, int64_t cost);

long double cost_as_figure(CostUnit unit, long double cost);
long double cost_of_figure(CostUnit unit, long double figure);

/* The highest cost that is at least as good as the number. False if it overflows. */
bool cost_of_number(CostUnit unit, Number number, int64_t *cost);

static inline bool cost_unit_is_plain(CostUnit unit) {
    return unit.decimals == 0 && !unit.is_maximised;
}

static inline bool cost_units_agree(CostUnit a, CostUnit b) {
    return a.decimals == b.decimals && a.is_maximised == b.is_maximised;
}

/* For differences, which have no direction. */
static inline CostUnit cost_unit_unsigned(CostUnit unit) {
    return (CostUnit){.decimals = unit.decimals};
}

#endif
