/* The mean final gap by the value of one axis of a grid. */
#ifndef REPORT_CHARTS_EFFECTS_H
#define REPORT_CHARTS_EFFECTS_H

#include "analysis/study.h"
#include "report/charts/chart.h"

void effects_add(Charts *charts, const Study *study);

#endif
