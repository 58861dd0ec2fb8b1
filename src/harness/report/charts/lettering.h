/* Text in a chart: how it is quoted for gnuplot, and how much room it takes. Widths are in ems. */
#ifndef REPORT_CHARTS_LETTERING_H
#define REPORT_CHARTS_LETTERING_H

#include "system/strings.h"

#define LETTERING_FONT "DejaVu Sans"

/* Text as a gnuplot string. */
const char *sketch_quoted(Arena *arena, const char *text);

/* The same for the label of a tic, which gnuplot takes as a format. */
const char *sketch_quoted_tic(Arena *arena, const char *text);

double lettering_width(const char *text);
double lettering_widest(const Strings *texts);

/* Shortened in the middle, since names tend to differ at their ends. */
const char *lettering_fitted(Arena *arena, const char *text, double width);

/* Broken at spaces and hyphens where possible. The last of `most_lines` is shortened if it must be. */
Strings lettering_wrapped(Arena *arena, const char *text, double width, int most_lines);

#endif
