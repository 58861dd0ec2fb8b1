/* The picture as it is filled from the top. Places are in ems from its top left corner. */
#ifndef REPORT_CHARTS_CANVAS_H
#define REPORT_CHARTS_CANVAS_H

#include "report/charts/lettering.h"

#define CANVAS_EDGE 0.3
#define CANVAS_LINE 1.25

typedef struct {
    Arena *arena;
    FILE *out;
    double width;
    double filled; /* how far down */
} Canvas;

/* The definitions that the places in a script rest on. */
const char *canvas_units(const Canvas *canvas);

const char *canvas_place(const Canvas *canvas, double x, double y);

/* `y` is the middle of the line. `options` are gnuplot's, such as "left". */
void canvas_text(const Canvas *canvas, const char *text, double x, double y, const char *options);

/* Writes lines under what is there. */
void canvas_lines(Canvas *canvas, const Strings *lines, double x, const char *options);

/* The same for text, which is wrapped to the picture. */
void canvas_paragraph(Canvas *canvas, const char *text, double x, const char *options);

/* Centred on `x`, or as near as the edges allow. */
void canvas_centred(Canvas *canvas, const char *text, double x);

#endif
