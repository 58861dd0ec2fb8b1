/* The axes with their tics and labels, and the margins that these need. */
#ifndef REPORT_CHARTS_FRAME_H
#define REPORT_CHARTS_FRAME_H

#include "report/charts/canvas.h"
#include "report/charts/sketch.h"

/* Between the axes, in ems. The sketch must have its scales. */
double frame_plot_width(const Sketch *sketch);

void frame_write(const Sketch *sketch, Canvas *canvas);

#endif
