/* Quality and speed night by night, with the baseline, the spread over seeds and the findings. */
#ifndef NIGHTLY_TREND_CHARTS_H
#define NIGHTLY_TREND_CHARTS_H

#include "nightly/history.h"
#include "report/charts/chart.h"

enum { NIGHTS_IN_A_CHART = 120 };

/* Every flagged row is drawn. Returns the instances that get no chart. */
Strings add_trend_charts(Charts *charts, const History *history);

#endif
