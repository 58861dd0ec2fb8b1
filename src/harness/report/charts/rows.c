#include "report/charts/rows.h"

#include <math.h>

enum { MOST_NAME_LINES = 3 };

static const double NAME_SHARE = 0.44;
static const double NAME_LINE = 1.2;
static const double NAME_GAP = 0.5;

/* A few rows may be roomier, up to this height in all. */
static const double ROOMY_HEIGHT = 8;
static const double ROOMY_ROW = 2;

static Strings name_lines(Arena *arena, const Medium *medium, const char *name) {
    return lettering_wrapped(arena, name, NAME_SHARE * medium->width, MOST_NAME_LINES);
}

static double tightest_row(const Medium *medium, const Strings *names) {
    Arena scratch = {0};
    int lines = 1;
    FOR_EACH (name, *names) {
        const int own = name_lines(&scratch, medium, *name).count;
        lines = MAX(lines, own);
    }
    arena_release(&scratch);
    if (lines == 1)
        return medium->row_height;
    return lines * NAME_LINE + NAME_GAP;
}

int rows_that_fit(const Medium *medium, const Strings *names) {
    return (int)(medium->rows_height / tightest_row(medium, names));
}

static Strings names_of(const Sketch *sketch) {
    Strings names = {0};
    FOR_EACH (row, sketch->rows)
        if (!row->is_heading)
            strings_add(sketch->arena, &names, row->name);
    return names;
}

double rows_name_width(const Sketch *sketch) {
    const Strings names = names_of(sketch);
    double widest = 0;
    FOR_EACH (name, names) {
        const Strings lines = name_lines(sketch->arena, sketch->medium, *name);
        widest = fmax(widest, lettering_widest(&lines));
    }
    return widest + NAME_GAP;
}

double rows_height(const Sketch *sketch) {
    const Strings names = names_of(sketch);
    const double tightest = sketch->rows.count * tightest_row(sketch->medium, &names);
    return fmax(tightest, fmin(ROOMY_HEIGHT, sketch->rows.count * ROOMY_ROW));
}

static void write_heading(const Canvas *canvas, const char *text, double y, double right) {
    fprintf(
        canvas->out,
        "set object rectangle from %s to %s front noclip fillcolor rgb '#e4e4e4' fillstyle solid noborder\n",
        canvas_place(canvas, 0, y - CANVAS_LINE / 2), canvas_place(canvas, right, y + CANVAS_LINE / 2));
    canvas_text(canvas, lettering_fitted(canvas->arena, text, right - 2 * CANVAS_EDGE), CANVAS_EDGE, y,
                "left");
}

static void write_name(const Sketch *sketch, const Canvas *canvas, const char *name, double x, double y) {
    const Strings lines = name_lines(sketch->arena, sketch->medium, name);
    for (int i = 0; i < lines.count; i++)
        canvas_text(canvas, lines.items[i], x, y + (i - (lines.count - 1) / 2.0) * NAME_LINE, "right");
}

/* It keeps to the wider side of zero, where a line may stand. */
static void write_remark(const Sketch *sketch, const Canvas *canvas, const char *remark, double left,
                         double right, double y) {
    if (sketch->x.low < 0 && scale_position(&sketch->x, 0) > 0.5)
        canvas_text(canvas, remark, left + CANVAS_EDGE, y, "left textcolor rgb '#444444'");
    else
        canvas_text(canvas, remark, right - CANVAS_EDGE, y, "right textcolor rgb '#444444'");
}

void rows_write(const Sketch *sketch, const Canvas *canvas, double left, double right) {
    const double pitch = rows_height(sketch) / sketch->rows.count;
    fprintf(canvas->out, "set yrange [%d.5:0.5]\nunset ytics\n", sketch->rows.count);
    for (int i = 0; i < sketch->rows.count; i++) {
        const ChartRow *row = &sketch->rows.items[i];
        const double y = canvas->filled + (i + 0.5) * pitch;
        if (row->is_heading)
            write_heading(canvas, row->name, y, right);
        else
            write_name(sketch, canvas, row->name, left - NAME_GAP, y);
        if (row->remark)
            write_remark(sketch, canvas, row->remark, left, right, y);
    }
}
