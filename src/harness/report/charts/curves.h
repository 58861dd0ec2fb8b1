/* Lines over a logarithmic axis of work, with markers that tell them apart. */
#ifndef REPORT_CHARTS_CURVES_H
#define REPORT_CHARTS_CURVES_H

#include "analysis/descent.h"
#include "report/charts/sketch.h"

typedef struct {
    const char *label; /* NULL keeps it out of the legend */
    int style;
    bool is_stairs;
    CurvePoints points;
} Curve;

typedef LIST(Curve) Curves;

/* Plots the first two columns of `block`, which holds the curve. The sketch must have its scales. */
void curve_plot(Sketch *sketch, const Curve *curve, const char *block, bool with_markers);

#endif
