#include "report/charts/canvas.h"

#include <math.h>

enum { MOST_PARAGRAPH_LINES = 14 };

const char *canvas_units(const Canvas *canvas) {
    return string_format(canvas->arena,
                         "# Places are in ems from the top left corner.\n"
                         "across(ems) = ems/%.3f\ndown(ems) = 1 - ems/%.3f\n",
                         canvas->width, canvas->filled);
}

const char *canvas_place(const Canvas *canvas, double x, double y) {
    return string_format(canvas->arena, "screen across(%.2f), screen down(%.2f)", x, y);
}

void canvas_text(const Canvas *canvas, const char *text, double x, double y, const char *options) {
    fprintf(canvas->out, "set label %s at %s %s front\n", sketch_quoted(canvas->arena, text),
            canvas_place(canvas, x, y), options);
}

void canvas_lines(Canvas *canvas, const Strings *lines, double x, const char *options) {
    FOR_EACH (line, *lines) {
        canvas_text(canvas, *line, x, canvas->filled + CANVAS_LINE / 2, options);
        canvas->filled += CANVAS_LINE;
    }
}

static Strings lines_of(const Canvas *canvas, const char *text) {
    return lettering_wrapped(canvas->arena, text, canvas->width - 2 * CANVAS_EDGE, MOST_PARAGRAPH_LINES);
}

void canvas_paragraph(Canvas *canvas, const char *text, double x, const char *options) {
    const Strings lines = lines_of(canvas, text);
    canvas_lines(canvas, &lines, x, options);
}

void canvas_centred(Canvas *canvas, const char *text, double x) {
    const Strings lines = lines_of(canvas, text);
    const double reach = lettering_widest(&lines) / 2 + CANVAS_EDGE;
    canvas_lines(canvas, &lines, fmin(fmax(x, reach), canvas->width - reach), "center");
}
