#include "report/charts/legend.h"

#include <math.h>

enum { MOST_ENTRY_LINES = 3 };

/* In ems. */
static const double SAMPLE_WIDTH = 3.6;
static const double COLUMN_GAP = 0.6;
static const double GAP_ABOVE = 0.4;

typedef struct {
    int count;
    double *widths;
    double total;
} LegendColumns;

static Strings entry_lines(const Canvas *canvas, const char *label) {
    const double room = canvas->width - 2 * CANVAS_EDGE - SAMPLE_WIDTH;
    return lettering_wrapped(canvas->arena, label, room, MOST_ENTRY_LINES);
}

static LegendColumns columns_of(const Canvas *canvas, const Strings *labels, int count) {
    LegendColumns columns = {count, NEW(canvas->arena, double, count), -COLUMN_GAP};
    for (int i = 0; i < labels->count; i++) {
        const double width = SAMPLE_WIDTH + lettering_width(labels->items[i]) + COLUMN_GAP;
        columns.widths[i % count] = fmax(columns.widths[i % count], width);
    }
    for (int column = 0; column < count; column++)
        columns.total += columns.widths[column];
    return columns;
}

/* As few rows as fit, evenly filled. */
static LegendColumns best_columns(const Canvas *canvas, const Strings *labels) {
    for (int rows = 1; rows < labels->count; rows++) {
        const LegendColumns columns = columns_of(canvas, labels, (labels->count + rows - 1) / rows);
        if (columns.total <= canvas->width - 2 * CANVAS_EDGE)
            return columns;
    }
    return columns_of(canvas, labels, 1);
}

/* Only a legend of one column has entries of several lines. */
static const char *titled(Canvas *canvas, const PlotClause *plot, double x, bool starts_row) {
    const Strings lines = entry_lines(canvas, plot->label);
    if (starts_row)
        canvas->filled += CANVAS_LINE;
    const char *place = canvas_place(canvas, x, canvas->filled - CANVAS_LINE / 2);
    if (lines.count == 0)
        return string_format(canvas->arena, "%s notitle", plot->text);
    const Strings rest = {.items = lines.items + 1, .count = lines.count - 1};
    canvas_lines(canvas, &rest, x, "left");
    return string_format(canvas->arena, "%s title %s at %s", plot->text,
                         sketch_quoted(canvas->arena, lines.items[0], UNSHORTENED), place);
}

Strings legend_write(const Sketch *sketch, Canvas *canvas) {
    Arena *arena = canvas->arena;
    Strings labels = {0};
    FOR_EACH (plot, sketch->plots)
        if (plot->label)
            strings_add(arena, &labels, plot->label);
    const LegendColumns columns = best_columns(canvas, &labels);
    const double left = fmax(CANVAS_EDGE, (canvas->width - columns.total) / 2);
    if (labels.count > 0)
        canvas->filled += GAP_ABOVE;
    fputs("set key Left reverse samplen 3\n", canvas->out);
    Strings clauses = {0};
    int column = 0;
    double x = left;
    FOR_EACH (plot, sketch->plots) {
        if (!plot->label) {
            strings_add_format(arena, &clauses, "%s notitle", plot->text);
            continue;
        }
        if (column == 0)
            x = left;
        strings_add(arena, &clauses, titled(canvas, plot, x + SAMPLE_WIDTH, column == 0));
        x += columns.widths[column];
        column = (column + 1) % columns.count;
    }
    return clauses;
}
