#include "report/charts/curves.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum { MARKERS_PER_AXIS = 5 };

/* Multiples of the golden ratio keep the markers of any number of series apart. */
static const double STAGGER = 0.618;

/* A band has a hundred of these, and selecting is much faster than sorting. It reorders the values. */
static double quantile(double *values, size_t count, double share) {
    const double position = share * (double)(count - 1);
    const size_t below = (size_t)position;
    const double lower = gsl_stats_select(values, 1, count, below);
    if (below + 1 == count)
        return lower;
    const double upper = gsl_stats_min(values + below + 1, 1, count - below - 1);
    return lower + (position - (double)below) * (upper - lower);
}

Quartiles quartiles_of(Sample sample) {
    Arena scratch = {0};
    const size_t count = (size_t)sample.count;
    double *values = memcpy(NEW(&scratch, double, count), sample.values, sizeof(double) * count);
    Quartiles quartiles = {0};
    gsl_stats_minmax(&quartiles.lowest, &quartiles.highest, values, 1, count);
    quartiles.lower = quantile(values, count, 0.25);
    quartiles.median = quantile(values, count, 0.5);
    quartiles.upper = quantile(values, count, 0.75);
    arena_release(&scratch);
    return quartiles;
}

/* A marker sits on a tread of stairs, and otherwise on the last point before `x`. */
static void write_marker(Sketch *sketch, const Curve *curve, double x) {
    for (int i = 1; i < curve->points.count; i++) {
        const CurvePoint *before = &curve->points.items[i - 1];
        if (before->x <= x && x < curve->points.items[i].x)
            fprintf(sketch->data, "%.9g %.7g\n", curve->is_stairs ? x : before->x, before->y);
    }
}

static const char *write_markers(Sketch *sketch, const Curve *curve, bool along_the_line) {
    const char *block = sketch_block(sketch, "markers of the line before");
    const double offset = fmod((curve->style + 1) * STAGGER, 1);
    for (int i = 0; along_the_line && i < MARKERS_PER_AXIS; i++) {
        const double position = (i + offset) / MARKERS_PER_AXIS;
        write_marker(sketch, curve, sketch->x.low * pow(sketch->x.high / sketch->x.low, position));
    }
    const CurvePoint *last = &curve->points.items[curve->points.count - 1];
    fprintf(sketch->data, "%.9g %.7g\n", last->x, last->y);
    return block;
}

void curve_plot(Sketch *sketch, const Curve *curve, const char *block, bool with_markers) {
    const char *shape = curve->is_stairs ? "steps" : "lines";
    const char *line = pen_line(sketch->arena, sketch->medium, curve->style);
    const char *marker = pen_marker(sketch->arena, curve->style);
    const bool is_background = curve->style == BACKGROUND_SERIES;
    const bool is_marked = with_markers && !is_background;
    sketch_plot(sketch, is_marked ? NULL : curve->label, "%s using 1:2 with %s %s", block, shape, line);
    if (is_background && curve->points.count > 1)
        return;
    sketch_plot(sketch, NULL, "%s with points %s linecolor rgb '%s'", write_markers(sketch, curve, is_marked),
                marker, pen_colour(sketch->medium, curve->style));
    if (is_marked && curve->label)
        sketch_plot(sketch, curve->label, "NaN with linespoints %s %s", marker, line);
}
