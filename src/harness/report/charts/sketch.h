/* A chart being written: its data, what to plot, and the words around it. */
#ifndef REPORT_CHARTS_SKETCH_H
#define REPORT_CHARTS_SKETCH_H

#include "report/charts/axes.h"
#include "report/charts/chart.h"
#include "report/charts/medium.h"

typedef struct {
    const char *text;
    const char *label; /* in the legend, or NULL */
} PlotClause;

typedef struct {
    const char *name;
    const char *remark; /* a few words in place of its data, or NULL */
    bool is_heading;
} ChartRow;

/* It must not move. */
typedef struct {
    Charts *charts;
    Arena *arena;
    const Medium *medium;
    Chart chart;
    Buffer setup_buffer;
    Buffer data_buffer;
    FILE *setup;
    FILE *data;
    int blocks;
    LIST(PlotClause) plots;

    Scale x;
    Scale y;
    Scale colours;       /* shown as a bar if it has a label */
    LIST(ChartRow) rows; /* these replace `y`: they lie at 1, 2, ... from the top */
    double plot_height;  /* in ems, without rows */
    bool has_x_on_top;
    bool shows_sides; /* says that the left is better and the right worse */
    Strings notes;
    const char *words; /* if set, the chart shows these in place of the plot */
} Sketch;

/* `name` must be safe as a file name. */
void sketch_begin(Sketch *sketch, Charts *charts, const char *name, const char *section, const char *title);

/* Starts a block of data, and returns the words that name it in a plot command. */
const char *sketch_block(Sketch *sketch, const char *columns);

/* Adds a clause to the plot command. A NULL label keeps it out of the legend. */
PRINTF_LIKE(3) void sketch_plot(Sketch *sketch, const char *label, const char *pattern, ...);

/* Adds a sentence under the chart. */
PRINTF_LIKE(2) void sketch_note(Sketch *sketch, const char *pattern, ...);

/* Returns where the row lies. */
int sketch_row(Sketch *sketch, ChartRow row);

/* Lays the sketch out as a gnuplot script. Adds the chart to its list, unless it has neither a plot nor
 * words. */
void sketch_finish(Sketch *sketch);

#endif
