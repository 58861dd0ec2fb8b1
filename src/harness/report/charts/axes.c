#include "report/charts/chart.h"

#include <math.h>

/* Above this ratio of the highest gap to the lowest, a linear axis would hide the end of a run. */
static const double LINEAR_RATIO = 12, MOST_DECADES = 3.5, MARGIN = 0.04;

Extent extent_empty(void) {
    return (Extent){INFINITY, -INFINITY, INFINITY};
}

void extent_add(Extent *extent, double value) {
    extent->lowest = fmin(extent->lowest, value);
    extent->highest = fmax(extent->highest, value);
    if (value > 0)
        extent->lowest_positive = fmin(extent->lowest_positive, value);
}

static void set_linear(FILE *out, char axis, Extent gaps) {
    if (!(gaps.highest - gaps.lowest > 1e-6 * fabs(gaps.highest))) {
        const double value = isfinite(gaps.lowest) ? gaps.lowest : 0;
        gaps = (Extent){fmin(value, 0), value > 0 ? 2 * value : 1, 0};
    }
    const double margin = MARGIN * (gaps.highest - gaps.lowest);
    fprintf(out, "set %crange [%.9g:%.9g]\n", axis, gaps.lowest - margin, gaps.highest + margin);
}

/* asinh is linear near zero and logarithmic beyond `knee`. */
static void set_compressed(FILE *out, char axis, Extent gaps) {
    const double knee =
        pow(10, floor(log10(fmax(gaps.lowest_positive, gaps.highest * pow(10, 1 - MOST_DECADES)))));
    const double low = asinh(gaps.lowest / knee), high = asinh(gaps.highest / knee),
                 margin = MARGIN * (high - low);
    fprintf(out, "knee = %g\nset nonlinear %c via asinh(%c/knee) inverse knee*sinh(%c)\n", knee, axis, axis,
            axis);
    fprintf(out, "set %crange [%.9g:%.9g]\nset %ctics (0", axis, knee * sinh(low - margin),
            knee * sinh(high + margin), axis);
    for (int decade = 0; knee * pow(10, decade) <= 2 * fmax(gaps.highest, -gaps.lowest); decade++) {
        const double tic = knee * pow(10, decade);
        fprintf(out, ", %g, %g", tic, 3 * tic);
        if (gaps.lowest < 0)
            fprintf(out, ", %g", -tic);
    }
    fputs(")\n", out);
}

void sketch_gap_axis(Sketch *sketch, char axis, Extent gaps, const char *label) {
    fprintf(sketch->setup, "set %clabel '%s'\nset format %c '%%g'\n", axis, label, axis);
    (gaps.highest > LINEAR_RATIO * gaps.lowest_positive ? set_compressed : set_linear)(sketch->setup, axis,
                                                                                       gaps);
}

void sketch_log_x_axis(Sketch *sketch, double first, double last, const char *label) {
    fprintf(sketch->setup, "set xlabel '%s'\nset logscale x\nset xrange [%.9g:%.9g]\nset format x '%%g'\n",
            label, first / 1.1, fmax(last, first) * 1.1);
    if (last >= 300 * first)
        return;
    fputs("set xtics (", sketch->setup);
    for (int decade = (int)floor(log10(first)), count = 0; decade <= (int)log10(last) + 1; decade++, count++)
        fprintf(sketch->setup, "%s1e%d, 2e%d, 5e%d", count ? ", " : "", decade, decade, decade);
    fputs(")\n", sketch->setup);
}
