/* Which axes of a grid matter, and which pairs. An effect is what one axis does to the final gap, or a pair
 * beyond the sum of both. */
#ifndef ANALYSIS_EFFECTS_H
#define ANALYSIS_EFFECTS_H

#include "analysis/effects.h"
#include "analysis/factors.h"

typedef enum { EFFECT_MATTERS, EFFECT_NO_EVIDENCE, EFFECT_NONE, EFFECT_NOT_COMPARABLE } EffectVerdict;
extern const char *const EFFECT_VERDICT_NAMES[];

/* Adjusted gaps that differ by less are equal. */
#define GAP_ROUNDING 1e-11

/* A value of the axis, or a combination of the pair. Gaps are adjusted for the other axes. */
typedef struct {
    int value;
    int other_value;
    int variant; /* one that has it */
    int points;
    int island; /* levels of different islands never meet the same values of the other axes */
    double mean_gap;

    /* Not for a pair. */
    double *by_instance; /* NAN for one without blocks */
    Quartiles spread;    /* of those */
    int against;         /* the baseline's value if that is on its island, or else the first there */
    Interval difference;
} Level;

typedef struct {
    const Factor *factor;
    const Factor *other; /* NULL for a single axis */
    LIST(Level) levels;  /* of a single axis, by its values */
    int islands;
    bool is_adjusted; /* plain means would differ */

    /* NAN where there is none. */
    double share; /* in percent of the variation among the points' mean gaps */
    double f_value;
    double p;
    double p_holm; /* also allows for values that behave alike */
    int freedom;
    EffectVerdict verdict;
    const char *reason; /* why there is no test; may be NULL */
} Effect;

/* Leaves Holm's correction, and so the verdict "matters", to the caller. */
Effect effect_of(const Study *study, const Blocks *blocks, const Factors *factors, const Factor *factor,
                 const Factor *other);

/* Which axes of a grid matter, and which pairs. */
typedef LIST(Effect) EffectList;

/* Both lists have the strongest first. They are empty unless some axis has runs at two values. */
typedef struct {
    Blocks blocks;
    EffectList axes;
    EffectList pairs;
    const char *obstacle; /* why the points cannot be compared, or NULL */
} Effects;

Effects effects_of(const Study *study);

/* The first of the levels with the lowest gap; NULL if not all levels can be compared. */
const Level *effect_best_level(const Effect *effect);

#endif
