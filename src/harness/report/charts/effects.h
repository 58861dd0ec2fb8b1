/* The charts of a grid's axes: the share of each, and the mean gap at each of its values. */
#ifndef REPORT_CHARTS_EFFECTS_H
#define REPORT_CHARTS_EFFECTS_H

#include "analysis/analysis.h"
#include "report/charts/sketch.h"

void effects_add(Charts *charts, const Analysis *analysis);

/* Says under a chart of one effect how its gaps came about, and what they leave out. */
void effects_note(Sketch *sketch, const Analysis *analysis, const Effect *effect);

#endif
