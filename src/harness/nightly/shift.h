/* Whether the costs of some nights lie above or below those of others.
 * One seed tends to give one result until the code changes, so a night is no independent sample. The tests
 * therefore count each seed once, with its mean rank over the nights. */
#ifndef NIGHTLY_SHIFT_H
#define NIGHTLY_SHIFT_H

#include "nightly/measurement.h"

typedef struct {
    double effect; /* from -0.5, if every later cost is the lower, to 0.5 */
    double p;      /* two-sided */
} Shift;

/* One row. Each side must have a result. */
typedef struct {
    Measurements later;
    Measurements earlier;
} Sides;

Shift shift_of(Sides sides);

/* Of several rows as one. Seeds that behave alike on every instance still count once. */
Shift shift_together(const Sides *rows, int count);

/* Seed by seed, for runs that repeat. */
Shift shift_of_pairs(const Measurement *now, const Measurement *before);

/* Whether even a night that is worse than all the earlier ones would have a p of `level` or more. */
bool is_powerless(const Measurement *now, Measurements earlier, double level);

#endif
