/* Named rows in place of a vertical axis, so that many long names stay readable. */
#ifndef REPORT_CHARTS_ROWS_H
#define REPORT_CHARTS_ROWS_H

#include "report/charts/canvas.h"
#include "report/charts/sketch.h"

/* How many rows with such names a chart can hold. */
int rows_that_fit(const Medium *medium, const Strings *names);

/* In ems. */
double rows_name_width(const Sketch *sketch);
double rows_height(const Sketch *sketch);

/* For a plot that starts where the canvas is filled to. */
void rows_write(const Sketch *sketch, const Canvas *canvas, double left, double right);

#endif
