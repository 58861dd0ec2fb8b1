/* The range and the scale of an axis, chosen from the values that it must show. */
#ifndef REPORT_CHARTS_AXES_H
#define REPORT_CHARTS_AXES_H

#include "system/strings.h"

typedef struct {
    double lowest;
    double highest;
    double lowest_positive;
} Extent;

Extent extent_empty(void);

/* NAN changes nothing. */
void extent_add(Extent *extent, double value);

/* For a band, which needs room but must not decide the scale of the lines. */
void extent_widen(Extent *extent, double value);

bool extent_is_empty(Extent extent);
bool extent_is_zero(Extent extent);

typedef enum { SCALE_LINEAR, SCALE_LOG, SCALE_ASINH, SCALE_NAMES } ScaleKind;

typedef struct {
    ScaleKind kind;
    const char *label;
    double low;
    double high;
    double knee;     /* asinh is linear below it, and logarithmic beyond */
    double last_tic; /* 0 for the end of the axis */
    bool is_whole;   /* tics only at whole numbers */
    Strings names;   /* of the positions 0, 1, ... */
} Scale;

Scale scale_between(double low, double high, const char *label);
Scale scale_linear(Extent values, const char *label);
Scale scale_log(Extent values, const char *label);
Scale scale_asinh(Extent values, double knee, const char *label);
Scale scale_of_names(Strings names, const char *label);

/* Linear over a narrow range, else logarithmic, with room for zero if that is needed. */
Scale scale_for_gaps(Extent gaps, const char *label);

/* From 0 at the low end to 1 at the high end. */
double scale_position(const Scale *scale, double value);

/* Such as "log scale"; NULL for a linear one. */
const char *scale_name(const Scale *scale);

#endif
