/* Other people's figures in a convergence chart. */
#ifndef REPORT_CHARTS_PUBLISHED_POINTS_H
#define REPORT_CHARTS_PUBLISHED_POINTS_H

#include "analysis/study.h"
#include "report/charts/closeup.h"

/* Plots the rows that have a checkpoint, and widens `view` to hold them. */
void published_points_plot(Sketch *sketch, const Study *study, int instance, Closeup *view);

#endif
