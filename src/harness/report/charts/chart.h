/* A chart is a gnuplot script and a data file of numbers. This is the one style that all of them share. */
#ifndef REPORT_CHARTS_CHART_H
#define REPORT_CHARTS_CHART_H

#include "system/buffer.h"

typedef struct {
    const char *name; /* of its files, without the extension */
    const char *section, *title;
    const char *script, *data;
    bool needs_caption; /* the picture lacks the title */
} Chart;

typedef struct {
    Arena *arena;
    LIST(Chart) list;
} Charts;

/* Writes each script and its data, and draws those that changed as SVG, PNG and PDF. Without gnuplot it
 * warns and succeeds. */
bool charts_draw(const Charts *charts, const char *folder, int threads, qap_error *error);

/* A chart being written; it must not move. */
typedef struct {
    Charts *charts;
    Arena *arena;
    Chart chart;
    Buffer setup_buffer, data_buffer;
    FILE *setup, *data;
    Strings plots;
    int blocks, legend_entries, longest_label;
    int height; /* in pixels, without the legend */
} Sketch;

/* `name` must be safe as a file name. */
void sketch_begin(Sketch *sketch, Charts *charts, const char *name, const char *section, const char *title);

/* Starts a block of data, and returns the words that name it in a plot command. */
const char *sketch_block(Sketch *sketch, const char *columns);

/* Adds a clause to the plot command. A NULL label keeps it out of the legend. */
PRINTF_LIKE(3) void sketch_plot(Sketch *sketch, const char *label, const char *pattern, ...);

/* Adds the chart to its list, unless nothing was plotted. */
void sketch_finish(Sketch *sketch);

/* Text as a gnuplot string, shortened in the middle to `longest` characters. */
const char *sketch_quoted(Arena *arena, const char *text, int longest);

/* The same for the label of a tic, which gnuplot takes as a format. */
const char *sketch_quoted_tic(Arena *arena, const char *text, int longest);

enum { SERIES_COLOURS = 7, SERIES_STYLES = 12, BACKGROUND_SERIES = -1 };

/* Okabe and Ito's colour-blind-safe palette; further series are dashed, and the background is grey. */
const char *series_colour(int series);
const char *series_line(Arena *arena, int series);

typedef struct {
    double lowest, highest, lowest_positive;
} Extent;

Extent extent_empty(void);
void extent_add(Extent *extent, double value);

/* Sets up axis 'x' or 'y' for gaps: linear over a narrow range, else logarithmic but with room for zero. */
void sketch_gap_axis(Sketch *sketch, char axis, Extent gaps, const char *label);
void sketch_log_x_axis(Sketch *sketch, double first, double last, const char *label);

#endif
