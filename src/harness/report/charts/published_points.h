/* Other people's figures in a convergence chart. */
#ifndef REPORT_CHARTS_PUBLISHED_POINTS_H
#define REPORT_CHARTS_PUBLISHED_POINTS_H

#include "analysis/study.h"
#include "report/charts/closeup.h"

/* Both take only the rows that have a checkpoint. */
void published_points_widen(const Study *study, int instance, Closeup *view);
void published_points_plot(Sketch *sketch, const Study *study, int instance);

#endif
