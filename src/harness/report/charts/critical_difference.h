/* The variants' mean ranks, and the groups that the tests do not tell apart. */
#ifndef REPORT_CHARTS_CRITICAL_DIFFERENCE_H
#define REPORT_CHARTS_CRITICAL_DIFFERENCE_H

#include "analysis/analysis.h"
#include "report/charts/chart.h"

/* The analysis must have an ablation. */
void critical_difference_add(Charts *charts, const Analysis *analysis);

#endif
