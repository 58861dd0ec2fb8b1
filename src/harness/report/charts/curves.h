/* Lines over a logarithmic axis of work, with markers that tell them apart. */
#ifndef REPORT_CHARTS_CURVES_H
#define REPORT_CHARTS_CURVES_H

#include "analysis/statistics.h"
#include "report/charts/sketch.h"

typedef struct {
    double lowest;
    double lower;
    double median;
    double upper;
    double highest;
} Quartiles;

/* The sample must hold a value. */
Quartiles quartiles_of(Sample sample);

typedef struct {
    double x;
    double y;
    Quartiles spread; /* of the values whose mean is `y` */
} CurvePoint;

typedef struct {
    const char *label; /* NULL keeps it out of the legend */
    int style;
    bool is_stairs;
    LIST(CurvePoint) points;
} Curve;

typedef LIST(Curve) Curves;

/* Plots the first two columns of `block`, which holds the curve. The sketch must have its scales. */
void curve_plot(Sketch *sketch, const Curve *curve, const char *block, bool with_markers);

#endif
