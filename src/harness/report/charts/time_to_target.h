#ifndef REPORT_CHARTS_TIME_TO_TARGET_H
#define REPORT_CHARTS_TIME_TO_TARGET_H

#include "report/charts/overlay.h"

void add_time_to_target(Charts *charts, const Study *study, int instance);

#endif
