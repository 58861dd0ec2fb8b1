#include "report/charts/curves.h"

#include <math.h>

enum { MARKERS_PER_AXIS = 5 };

/* Multiples of the golden ratio keep the markers of any number of series apart. */
static const double STAGGER = 0.618;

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
