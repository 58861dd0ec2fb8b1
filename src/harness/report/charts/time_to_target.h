/* The share of runs that have reached their target, over time. */
#ifndef REPORT_CHARTS_TIME_TO_TARGET_H
#define REPORT_CHARTS_TIME_TO_TARGET_H

#include "analysis/study.h"
#include "report/charts/chart.h"

void time_to_target_add(Charts *charts, const Study *study, int instance);
void time_to_target_add_overall(Charts *charts, const Study *study);

#endif
