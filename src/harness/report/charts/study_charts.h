/* The charts of a study. Each kind has a file, and draws what `analysis` computed. */
#ifndef REPORT_CHARTS_STUDY_CHARTS_H
#define REPORT_CHARTS_STUDY_CHARTS_H

#include "analysis/analysis.h"
#include "report/charts/chart.h"

/* None for a study without runs. */
Charts study_charts(const Analysis *analysis);

/* A sentence on the pairs of axes that get no heat map, or NULL. */
const char *heat_maps_omission(const Analysis *analysis);

/* A row for each variant, or with ALL_INSTANCES for each instance of a lone variant. */
void box_plot_add(Charts *charts, const Study *study, int instance);
void convergence_add(Charts *charts, const Study *study, int instance, Unit unit);
void convergence_add_overview(Charts *charts, const Study *study);
void time_to_target_add(Charts *charts, const Study *study, int instance);
void time_to_target_add_overall(Charts *charts, const Study *study);

/* For these the analysis must have an ablation. */
void forest_add(Charts *charts, const Analysis *analysis);
void critical_difference_add(Charts *charts, const Analysis *analysis);
void effects_add(Charts *charts, const Analysis *analysis);
void heat_maps_add(Charts *charts, const Analysis *analysis);

#endif
