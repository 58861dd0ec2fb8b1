/* The mean final gap by the values of two axes of a grid. */
#ifndef REPORT_CHARTS_HEAT_MAPS_H
#define REPORT_CHARTS_HEAT_MAPS_H

#include "analysis/study.h"
#include "report/charts/chart.h"

void heat_maps_add(Charts *charts, const Study *study);

#endif
