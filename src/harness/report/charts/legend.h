/* The legend under a plot. gnuplot's own would cut long names off, or squeeze the plot. */
#ifndef REPORT_CHARTS_LEGEND_H
#define REPORT_CHARTS_LEGEND_H

#include "report/charts/canvas.h"
#include "report/charts/sketch.h"

/* Returns the clauses of the plot command, each with its title and the place of that. */
Strings legend_write(const Sketch *sketch, Canvas *canvas);

#endif
