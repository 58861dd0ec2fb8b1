#ifndef REPORT_CHARTS_STUDY_CHARTS_H
#define REPORT_CHARTS_STUDY_CHARTS_H

#include "analysis/analysis.h"
#include "report/charts/chart.h"

/* None for a study without runs. */
Charts study_charts(const Analysis *analysis);

#endif
