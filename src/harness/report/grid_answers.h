/* What a grid's report opens with, in words. */
#ifndef REPORT_GRID_ANSWERS_H
#define REPORT_GRID_ANSWERS_H

#include "analysis/analysis.h"

/* What matters, which way, and what had no effect. Empty without a grid. */
Strings effect_answers(const Analysis *analysis);

/* The winner, what to expect of it, and its ties. */
void add_winner_answers(const Analysis *analysis, Strings *answers);

/* Such as "R" or "R × T". */
const char *effect_name(Arena *arena, const Effect *effect);

/* Such as "best at 2"; NULL unless it is an axis that matters. */
const char *effect_direction(Arena *arena, const Effect *effect);

/* Such as "41 %"; empty for NAN. */
const char *effect_share_text(Arena *arena, const Effect *effect);

/* The rows of the chart of effects: the axes, and then the strongest pairs that matter. */
EffectList effects_to_show(Arena *arena, const Effects *effects);

#endif
