#include "problem/cost_unit.h"

#include <inttypes.h>
#include <stdio.h>

static int64_t costs_in_one(CostUnit unit) {
    int64_t one = 1;
    scale_up(1, unit.decimals, &one);
    return one;
}

CostText cost_text(CostUnit unit, int64_t cost) {
    const uint64_t one = (uint64_t)costs_in_one(unit);
    const uint64_t size = cost < 0 ? 0 - (uint64_t)cost : (uint64_t)cost;
    const bool is_negative = unit.is_maximised ? cost > 0 : cost < 0;
    CostText written;
    int length =
        snprintf(written.text, sizeof written.text, "%s%" PRIu64, is_negative ? "-" : "", size / one);
    uint64_t fraction = size % one;
    if (fraction > 0)
        written.text[length++] = '.';
    for (uint64_t place = one / 10; fraction > 0; place /= 10) {
        written.text[length++] = (char)('0' + fraction / place);
        fraction %= place;
    }
    written.text[length] = '\0';
    return written;
}

long double cost_as_figure(CostUnit unit, long double cost) {
    const long double figure = cost / (long double)costs_in_one(unit);
    return unit.is_maximised ? 0 - figure : figure;
}

long double cost_of_figure(CostUnit unit, long double figure) {
    const long double cost = figure * (long double)costs_in_one(unit);
    return unit.is_maximised ? 0 - cost : cost;
}

bool cost_of_number(CostUnit unit, Number number, int64_t *cost) {
    if (number.kind == NUMBER_INVALID || number.kind == NUMBER_TOO_LARGE)
        return false;
    if (unit.is_maximised)
        number = number_negated(number);
    if (number.places <= unit.decimals)
        return number_in_units(number, unit.decimals, cost);
    *cost = number.digits;
    for (int extra = number.places - unit.decimals; extra > 0; extra--)
        *cost = *cost / 10 - (*cost % 10 < 0);
    return true;
}
