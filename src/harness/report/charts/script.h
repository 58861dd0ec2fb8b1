/* Lays a sketch out, and turns it into a gnuplot script. */
#ifndef REPORT_CHARTS_SCRIPT_H
#define REPORT_CHARTS_SCRIPT_H

#include "report/charts/sketch.h"

/* Adds the chart to its list, unless it has neither a plot nor words. */
void script_finish(Sketch *sketch);

#endif
