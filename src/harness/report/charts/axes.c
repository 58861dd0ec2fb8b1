#include "report/charts/axes.h"

#include <math.h>

/* Above this ratio of the highest gap to the lowest, a linear axis would hide the low ones. */
static const double LINEAR_RATIO = 12;

/* Gaps this far below the highest are as good as zero. */
static const double LOG_RATIO = 300;

static const double MARGIN = 0.04;
static const double NEGLIGIBLE_SHARE = 1e-6;

Extent extent_empty(void) {
    return (Extent){INFINITY, -INFINITY, INFINITY};
}

void extent_widen(Extent *extent, double value) {
    extent->lowest = fmin(extent->lowest, value);
    extent->highest = fmax(extent->highest, value);
}

void extent_add(Extent *extent, double value) {
    extent_widen(extent, value);
    if (value > 0)
        extent->lowest_positive = fmin(extent->lowest_positive, value);
}

bool extent_is_empty(Extent extent) {
    return extent.lowest > extent.highest;
}

bool extent_is_zero(Extent extent) {
    return extent.lowest == 0 && extent.highest == 0;
}

Scale scale_between(double low, double high, const char *label) {
    return (Scale){.kind = SCALE_LINEAR, .label = label, .low = low, .high = high};
}

static Extent around_one_value(double value) {
    if (!isfinite(value) || value == 0)
        return (Extent){.lowest = 0, .highest = 1};
    return (Extent){.lowest = fmin(2 * value, 0), .highest = fmax(2 * value, 0)};
}

Scale scale_linear(Extent values, const char *label) {
    if (!(values.highest - values.lowest > NEGLIGIBLE_SHARE * fabs(values.highest)))
        values = around_one_value(values.lowest);
    const double margin = MARGIN * (values.highest - values.lowest);
    return scale_between(values.lowest - margin, values.highest + margin, label);
}

Scale scale_log(Extent values, const char *label) {
    const double ratio = values.highest / values.lowest;
    const double margin = ratio > 1 + NEGLIGIBLE_SHARE ? pow(ratio, MARGIN) : 2;
    return (Scale){
        .kind = SCALE_LOG, .label = label, .low = values.lowest / margin, .high = values.highest * margin};
}

Scale scale_asinh(Extent values, double knee, const char *label) {
    knee = pow(10, floor(log10(knee)));
    const double low = asinh(values.lowest / knee);
    const double high = asinh(values.highest / knee);
    const double margin = MARGIN * (high - low);
    return (Scale){.kind = SCALE_ASINH,
                   .label = label,
                   .low = knee * sinh(low - margin),
                   .high = knee * sinh(high + margin),
                   .knee = knee};
}

Scale scale_of_names(Strings names, const char *label) {
    return (Scale){
        .kind = SCALE_NAMES, .label = label, .low = -0.5, .high = names.count - 0.5, .names = names};
}

Scale scale_for_gaps(Extent gaps, const char *label) {
    if (!(gaps.highest > LINEAR_RATIO * gaps.lowest_positive))
        return scale_linear(gaps, label);
    const double negligible = fmax(gaps.highest, -gaps.lowest) / LOG_RATIO;
    if (gaps.lowest > negligible)
        return scale_log(gaps, label);
    gaps.lowest = fmin(gaps.lowest, 0);
    return scale_asinh(gaps, fmax(gaps.lowest_positive, negligible), label);
}

static double transformed(const Scale *scale, double value) {
    if (scale->kind == SCALE_LOG)
        return log(value);
    if (scale->kind == SCALE_ASINH)
        return asinh(value / scale->knee);
    return value;
}

double scale_position(const Scale *scale, double value) {
    const double low = transformed(scale, scale->low);
    return (transformed(scale, value) - low) / (transformed(scale, scale->high) - low);
}

const char *scale_name(const Scale *scale) {
    if (scale->kind == SCALE_LOG)
        return "log scale";
    if (scale->kind == SCALE_ASINH)
        return "asinh scale";
    return NULL;
}
