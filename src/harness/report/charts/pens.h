/* How each series is drawn. In print, neighbours differ in lightness, dashes and markers alike. */
#ifndef REPORT_CHARTS_PENS_H
#define REPORT_CHARTS_PENS_H

#include "report/charts/medium.h"

enum { SERIES_COLOURS = 7, SERIES_STYLES = 12, BACKGROUND_SERIES = -1 };

const char *pen_colour(const Medium *medium, int series);

/* These return the options of a plot clause. */
const char *pen_line(Arena *arena, const Medium *medium, int series);
const char *pen_marker(Arena *arena, int series);
const char *pen_band(Arena *arena, const Medium *medium, int series);

#endif
