#ifndef REPORT_CHARTS_GRID_CHARTS_H
#define REPORT_CHARTS_GRID_CHARTS_H

#include "report/charts/overlay.h"

void add_grid_charts(Charts *charts, const Study *study);

#endif
