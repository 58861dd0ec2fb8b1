/* The final gaps of all runs. */
#ifndef REPORT_CHARTS_BOX_PLOT_H
#define REPORT_CHARTS_BOX_PLOT_H

#include "analysis/study.h"
#include "report/charts/chart.h"

/* A row for each variant, or with ALL_INSTANCES for each instance of a lone variant. */
void box_plot_add(Charts *charts, const Study *study, int instance);

#endif
