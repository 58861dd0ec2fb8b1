/* What a style means in sizes and pens. Charts are laid out in ems, so that one script serves all three
 * terminals. */
#ifndef REPORT_CHARTS_MEDIUM_H
#define REPORT_CHARTS_MEDIUM_H

#include "store/plan.h"

typedef struct {
    bool is_print;
    double width;       /* of the picture */
    double plot_height; /* between the axes */
    double row_height;  /* of a row with a name of one line */
    double rows_height; /* the most that all rows may take */
    double svg_em;      /* in pixels */
    double png_em;      /* in pixels */
    double pdf_em;      /* in points */
    int dots_per_inch;  /* of the PNG; 0 if it has no printed size */
} Medium;

const Medium *medium_of(ChartStyle style);

typedef enum { PICTURE_SVG, PICTURE_PNG, PICTURE_PDF } PictureFormat;

/* The commands that choose the terminal and the file. */
const char *medium_terminal(Arena *arena, const Medium *medium, PictureFormat format, double height);

/* In print, neighbours differ in lightness, dashes and markers alike. */
enum { SERIES_COLOURS = 7, SERIES_STYLES = 12, BACKGROUND_SERIES = -1 };

const char *pen_colour(const Medium *medium, int series);

/* These return the options of a plot clause. */
const char *pen_line(Arena *arena, const Medium *medium, int series);
const char *pen_marker(Arena *arena, int series);
const char *pen_band(Arena *arena, const Medium *medium, int series);

#endif
