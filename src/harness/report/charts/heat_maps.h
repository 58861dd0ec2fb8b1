/* The mean final gap by two axes of a grid, for the strongest pairs. */
#ifndef REPORT_CHARTS_HEAT_MAPS_H
#define REPORT_CHARTS_HEAT_MAPS_H

#include "analysis/analysis.h"
#include "report/charts/chart.h"

void heat_maps_add(Charts *charts, const Analysis *analysis);

/* A sentence on the pairs that get none, or NULL. */
const char *heat_maps_omission(const Analysis *analysis);

#endif
