#include "report/charts/pens.h"

/* Okabe and Ito's colour-blind-safe palette. */
static const char *const SCREEN_COLOURS[SERIES_COLOURS] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                           "#e69f00", "#56b4e9", "#000000"};

/* Much the same hues, by turns dark and light. */
static const char *const PRINT_COLOURS[SERIES_COLOURS] = {"#000000", "#d55e00", "#56b4e9", "#00583f",
                                                          "#e69f00", "#7b3294", "#0072b2"};
static const char BACKGROUND_COLOUR[] = "#cccccc";

static const char *const DASHES[] = {"solid", "(10,6)", "(18,4,3,4)", "(3,4)", "(22,6)", "(7,4,3,4,3,4)"};

/* Circle, square and triangle, filled and open, then crosses. Other shapes are for published values. */
static const int MARKERS[SERIES_STYLES] = {7, 4, 9, 6, 5, 8, 2, 1, 3, 7, 4, 9};

const char *pen_colour(const Medium *medium, int series) {
    if (series == BACKGROUND_SERIES)
        return BACKGROUND_COLOUR;
    if (medium->is_print)
        return PRINT_COLOURS[series % SERIES_COLOURS];
    return SCREEN_COLOURS[series % SERIES_COLOURS];
}

static const char *dashes_of(const Medium *medium, int series) {
    if (medium->is_print)
        return DASHES[series % COUNT_OF(DASHES)];
    return DASHES[series / SERIES_COLOURS];
}

const char *pen_line(Arena *arena, const Medium *medium, int series) {
    if (series == BACKGROUND_SERIES)
        return string_format(arena, "linecolor rgb '%s' linewidth 0.5", BACKGROUND_COLOUR);
    return string_format(arena, "linecolor rgb '%s' linewidth 1.1 dashtype %s", pen_colour(medium, series),
                         dashes_of(medium, series));
}

const char *pen_marker(Arena *arena, int series) {
    if (series == BACKGROUND_SERIES)
        return "pointtype 7 pointsize 0.25";
    return string_format(arena, "pointtype %d pointsize 0.6", MARKERS[series % SERIES_STYLES]);
}

const char *pen_band(Arena *arena, const Medium *medium, int series) {
    return string_format(arena, "fillstyle transparent solid 0.13 noborder linecolor rgb '%s'",
                         pen_colour(medium, series));
}
