#ifndef REPORT_CHARTS_BOX_PLOT_H
#define REPORT_CHARTS_BOX_PLOT_H

#include "report/charts/overlay.h"

void add_box_plot(Charts *charts, const Study *study, int instance);

#endif
