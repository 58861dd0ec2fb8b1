#include "report/charts/closeup.h"

#include <math.h>

/* The ceiling, in multiples of the highest final gap. */
static const double LOWEST_CEILING = 2;
static const double HIGHEST_CEILING = 4;

/* Final gaps this many times apart are told apart under any ceiling. */
static const double WIDE_RATIO = 4;

/* The share of a curve's work that counts as its start. */
static const double EARLY_SHARE = 0.1;

/* A cut that gains less than this factor is not worth explaining. */
static const double LEAST_GAIN = 1.5;

static const CurvePoint *last_point(const Curve *curve) {
    return &curve->points.items[curve->points.count - 1];
}

/* Work after the last improvement does not count. */
static double gap_after_start(const Curve *curve) {
    const CurvePoint *settled = curve->points.items;
    while (settled->y > last_point(curve)->y)
        settled++;
    double gap = curve->points.items[0].y;
    FOR_EACH (point, curve->points)
        if (point->x <= EARLY_SHARE * settled->x)
            gap = point->y;
    return gap;
}

static double ceiling_of(const Curves *curves, bool with_band) {
    Extent finals = extent_empty();
    double after_start = -INFINITY;
    FOR_EACH (curve, *curves) {
        extent_add(&finals, last_point(curve)->y);
        if (with_band)
            extent_add(&finals, last_point(curve)->spread.upper);
        after_start = fmax(after_start, gap_after_start(curve));
    }
    if (finals.highest <= 0)
        return INFINITY;
    const double ceiling = fmax(after_start, LOWEST_CEILING * finals.highest);
    if (finals.highest > WIDE_RATIO * finals.lowest)
        return ceiling;
    return fmin(ceiling, HIGHEST_CEILING * finals.highest);
}

static void add_curve(Closeup *closeup, const Curve *curve, double ceiling, bool with_band) {
    FOR_EACH (point, curve->points) {
        /* The point before the first in view shows where the line comes from. */
        if (point != last_point(curve) && point[1].y > ceiling)
            continue;
        extent_add(&closeup->work, point->x);
        extent_add(&closeup->gaps, fmin(point->y, ceiling));
        if (with_band) {
            extent_widen(&closeup->gaps, fmin(point->spread.lower, ceiling));
            extent_widen(&closeup->gaps, fmin(point->spread.upper, ceiling));
        }
    }
}

Closeup closeup_of(const Curves *curves, bool with_band, Closeup kept) {
    double highest = -INFINITY;
    FOR_EACH (curve, *curves)
        highest = fmax(highest, curve->points.items[0].y);
    double ceiling = fmax(ceiling_of(curves, with_band), kept.gaps.highest);
    Closeup closeup = kept;
    closeup.is_cut = highest > LEAST_GAIN * ceiling;
    if (!closeup.is_cut)
        ceiling = INFINITY;
    FOR_EACH (curve, *curves)
        add_curve(&closeup, curve, ceiling, with_band);
    return closeup;
}
