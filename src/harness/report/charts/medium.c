#include "report/charts/medium.h"

#include "report/charts/lettering.h"

#include <math.h>

enum { POINTS_PER_INCH = 72, CSS_PIXELS_PER_INCH = 96, PRINT_DOTS_PER_INCH = 300 };

#define SCREEN_EM 13.0
#define PRINT_EM 8.0

/* The rows' height leaves room for the axis, the legend and a caption on a page. */
#define PRINT_MEDIUM(points, height)                                                                         \
    {                                                                                                        \
        .is_print = true, .width = (points) / PRINT_EM, .plot_height = (height), .row_height = 1.35,         \
        .rows_height = 56, .svg_em = PRINT_EM * CSS_PIXELS_PER_INCH / POINTS_PER_INCH,                       \
        .png_em = PRINT_EM * PRINT_DOTS_PER_INCH / POINTS_PER_INCH, .pdf_em = PRINT_EM,                      \
        .dots_per_inch = PRINT_DOTS_PER_INCH                                                                 \
    }

/* LaTeX's article has the narrowest common column, of 229 points. */
static const Medium MEDIA[STYLE_COUNT] = {[STYLE_SCREEN] = {.width = 800 / SCREEN_EM,
                                                            .plot_height = 27,
                                                            .row_height = 1.7,
                                                            .rows_height = 256,
                                                            .svg_em = SCREEN_EM,
                                                            .png_em = 1.5 * SCREEN_EM,
                                                            .pdf_em = 0.72 * SCREEN_EM},
                                          [STYLE_COLUMN] = PRINT_MEDIUM(226, 16),
                                          [STYLE_PAGE] = PRINT_MEDIUM(460, 22)};

/* Cairo's terminals take a font size in points at 96 dpi, so they draw it a third larger than asked. */
static const double CAIRO_FONT_SCALE = 0.75;

/* Their dashes are shorter than those of the SVG. */
static const double CAIRO_DASH_LENGTH = 1.5;

/* A line of width 1 is an eighth of an em, and the other sizes follow it. */
static const double LINES_PER_EM = 8;
static const double PDF_LINE_POINTS = 0.5;

const Medium *medium_of(ChartStyle style) {
    return &MEDIA[style];
}

static const char *svg_terminal(Arena *arena, const Medium *medium, double height) {
    const double em = medium->svg_em;
    return string_format(arena,
                         "set terminal svg size %.0f,%.0f %s noenhanced font '" LETTERING_FONT
                         ",%.4g' linewidth %.3g background '#ffffff'\nset output name.'.svg'\n",
                         medium->width * em, height * em, medium->is_print ? "fixed" : "dynamic", em,
                         em / LINES_PER_EM);
}

static const char *cairo_options(Arena *arena, double em, double line_unit) {
    const double scale = em / LINES_PER_EM;
    return string_format(
        arena,
        "noenhanced font '" LETTERING_FONT ",%g' fontscale %.4g linewidth %.3g pointscale %.3g dashlength %g",
        PRINT_EM, CAIRO_FONT_SCALE * em / PRINT_EM, scale / line_unit, scale, CAIRO_DASH_LENGTH);
}

static const char *png_terminal(Arena *arena, const Medium *medium, double height) {
    const double em = medium->png_em;
    return string_format(arena, "set terminal pngcairo size %.0f,%.0f %s\nset output name.'.png'\n",
                         medium->width * em, height * em, cairo_options(arena, em, 1));
}

/* gnuplot rounds the page down to whole points. */
static double page_inches(double points) {
    return (round(points) + 0.05) / POINTS_PER_INCH;
}

static const char *pdf_terminal(Arena *arena, const Medium *medium, double height) {
    const double em = medium->pdf_em;
    return string_format(arena, "set terminal pdfcairo size %.4fin,%.4fin %s\nset output name.'.pdf'\n",
                         page_inches(medium->width * em), page_inches(height * em),
                         cairo_options(arena, em, PDF_LINE_POINTS));
}

const char *medium_terminal(Arena *arena, const Medium *medium, PictureFormat format, double height) {
    if (format == PICTURE_SVG)
        return svg_terminal(arena, medium, height);
    if (format == PICTURE_PNG)
        return png_terminal(arena, medium, height);
    return pdf_terminal(arena, medium, height);
}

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
