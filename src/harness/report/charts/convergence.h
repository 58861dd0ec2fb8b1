#ifndef REPORT_CHARTS_CONVERGENCE_H
#define REPORT_CHARTS_CONVERGENCE_H

#include "report/charts/overlay.h"

void add_overview(Charts *charts, const Study *study);
void add_convergence(Charts *charts, const Study *study, int instance, Unit unit);

#endif
