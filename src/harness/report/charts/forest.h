/* Each variant's difference from the baseline on each instance. */
#ifndef REPORT_CHARTS_FOREST_H
#define REPORT_CHARTS_FOREST_H

#include "analysis/analysis.h"
#include "report/charts/chart.h"

/* The analysis must have an ablation. */
void forest_add(Charts *charts, const Analysis *analysis);

#endif
