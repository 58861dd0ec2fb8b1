/* As many tics as an axis has room for. */
#ifndef REPORT_CHARTS_TICS_H
#define REPORT_CHARTS_TICS_H

#include "report/charts/axes.h"

#include <stdio.h>

typedef struct {
    double value;
    const char *label; /* NULL for a minor tic */
} Tic;

typedef struct {
    LIST(Tic) list;
    bool is_turned; /* names that do not fit side by side stand upright */
    double widest;  /* label, in ems */
} Tics;

/* `length` is the axis's, in ems. */
Tics tics_of(Arena *arena, const Scale *scale, double length, bool is_horizontal);

/* Writes the range, the scale and the tics of gnuplot's axis "x", "y", "x2" or "cb". */
void tics_write(Arena *arena, FILE *out, const char *axis, const Scale *scale, const Tics *tics);

#endif
