/* A chart is a gnuplot script and a data file of numbers. */
#ifndef REPORT_CHARTS_CHART_H
#define REPORT_CHARTS_CHART_H

#include "report/charts/lettering.h"
#include "store/plan.h"

typedef struct {
    const char *name; /* of its files, without the extension */
    const char *section;
    const char *title;
    const char *script;
    const char *data;
    bool needs_caption; /* the picture lacks the title */
    int dots_per_inch;  /* of the PNG; 0 if it has no printed size */
} Chart;

typedef struct {
    Arena *arena;
    ChartStyle style;
    LIST(Chart) list;
} Charts;

/* Writes each script and its data, and draws those that changed as SVG, PNG and PDF. Without gnuplot it
 * warns and succeeds. */
bool charts_draw(const Charts *charts, const char *folder, int threads, qap_error *error);

#endif
