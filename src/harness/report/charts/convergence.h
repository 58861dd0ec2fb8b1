/* The mean gap over the work done. */
#ifndef REPORT_CHARTS_CONVERGENCE_H
#define REPORT_CHARTS_CONVERGENCE_H

#include "analysis/study.h"
#include "report/charts/chart.h"

void convergence_add_overview(Charts *charts, const Study *study);
void convergence_add(Charts *charts, const Study *study, int instance, Unit unit);

#endif
