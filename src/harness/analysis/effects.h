/* Which axes of a grid matter, and which pairs. */
#ifndef ANALYSIS_EFFECTS_H
#define ANALYSIS_EFFECTS_H

#include "analysis/effect.h"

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
