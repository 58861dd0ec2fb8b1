/* What stands around a plot: axes with their tics and labels, or named rows, and the legend. */
#ifndef REPORT_CHARTS_FRAME_H
#define REPORT_CHARTS_FRAME_H

#include "report/charts/canvas.h"
#include "report/charts/sketch.h"

/* Between the axes, in ems. The sketch must have its scales. */
double frame_plot_width(const Sketch *sketch);

void frame_write(const Sketch *sketch, Canvas *canvas);

/* How many rows with such names a chart can hold. */
int rows_that_fit(const Medium *medium, const Strings *names);

/* gnuplot's own legend would cut long names off, or squeeze the plot. Returns the clauses of the plot
 * command, each with its title and the place of that. */
Strings legend_write(const Sketch *sketch, Canvas *canvas);

#endif
