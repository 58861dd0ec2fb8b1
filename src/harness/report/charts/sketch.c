#include "report/charts/sketch.h"

#include "report/charts/frame.h"

/* In ems. */
static const double PARAGRAPH_GAP = 0.4;
static const double AROUND_WORDS = 1.5;

void sketch_begin(Sketch *sketch, Charts *charts, const char *name, const char *section, const char *title) {
    const Medium *medium = medium_of(charts->style);
    *sketch = (Sketch){.charts = charts,
                       .arena = charts->arena,
                       .medium = medium,
                       .chart = {.name = name,
                                 .section = section,
                                 .title = title,
                                 .needs_caption = medium->is_print,
                                 .dots_per_inch = medium->dots_per_inch},
                       .plot_height = medium->plot_height};
    sketch->setup = buffer_open(&sketch->setup_buffer);
    sketch->data = buffer_open(&sketch->data_buffer);
}

const char *sketch_block(Sketch *sketch, const char *columns) {
    if (sketch->blocks > 0)
        fputs("\n\n", sketch->data);
    fprintf(sketch->data, "# index %d: %s\n", sketch->blocks, columns);
    return string_format(sketch->arena, "data index %d", sketch->blocks++);
}

void sketch_plot(Sketch *sketch, const char *label, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    const char *text = string_format_list(sketch->arena, pattern, arguments);
    va_end(arguments);
    *PUSH(sketch->arena, sketch->plots) = (PlotClause){text, label};
}

void sketch_note(Sketch *sketch, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    strings_add(sketch->arena, &sketch->notes, string_format_list(sketch->arena, pattern, arguments));
    va_end(arguments);
}

int sketch_row(Sketch *sketch, ChartRow row) {
    *PUSH(sketch->arena, sketch->rows) = row;
    return sketch->rows.count;
}

static const char *write_plot(const Sketch *sketch, Canvas *canvas) {
    frame_write(sketch, canvas);
    const Strings clauses = legend_write(sketch, canvas);
    return strings_join(sketch->arena, &clauses, ", \\\n     ");
}

/* gnuplot writes no picture without a plot, so this has one out of view. */
static const char *write_words(const Sketch *sketch, Canvas *canvas) {
    canvas->filled += AROUND_WORDS;
    canvas_centred(canvas, sketch->words, canvas->width / 2);
    canvas->filled += AROUND_WORDS;
    fputs("unset border\nunset tics\nset margins 0, 0, 0, 0\nset xrange [0:1]\nset yrange [0:1]\n",
          canvas->out);
    return "-1 notitle";
}

static void write_notes(const Sketch *sketch, Canvas *canvas) {
    if (sketch->notes.count == 0)
        return;
    canvas->filled += PARAGRAPH_GAP;
    canvas_paragraph(canvas, strings_join(sketch->arena, &sketch->notes, " "), CANVAS_EDGE,
                     "left textcolor rgb '#444444'");
}

static const char *script_of(const Sketch *sketch, const char *setup) {
    Arena *arena = sketch->arena;
    const Medium *medium = sketch->medium;
    Buffer layout;
    Canvas canvas = {arena, buffer_open(&layout), medium->width, CANVAS_EDGE};
    if (!sketch->chart.needs_caption) {
        canvas.filled += PARAGRAPH_GAP;
        canvas_centred(&canvas, sketch->chart.title, canvas.width / 2);
        canvas.filled += PARAGRAPH_GAP;
    }
    const char *plot = sketch->words ? write_words(sketch, &canvas) : write_plot(sketch, &canvas);
    write_notes(sketch, &canvas);
    canvas.filled += CANVAS_EDGE;

    Buffer script;
    FILE *out = buffer_open(&script);
    fprintf(out, "set encoding utf8\nname = '%s'\ndata = name.'.dat'\n", sketch->chart.name);
    fputs(medium_terminal(arena, medium, PICTURE_SVG, canvas.filled), out);
    fputs(canvas_units(&canvas), out);
    fputs(buffer_finish(&layout, arena), out);
    fprintf(out, "%splot %s\n", setup, plot);
    fprintf(out, "%sreplot\n", medium_terminal(arena, medium, PICTURE_PNG, canvas.filled));
    fprintf(out, "%sreplot\n", medium_terminal(arena, medium, PICTURE_PDF, canvas.filled));
    fputs("unset output\n", out);
    return buffer_finish(&script, arena);
}

void sketch_finish(Sketch *sketch) {
    if (sketch->blocks == 0)
        sketch_block(sketch, "nothing to plot");
    const char *setup = buffer_finish(&sketch->setup_buffer, sketch->arena);
    sketch->chart.data = buffer_finish(&sketch->data_buffer, sketch->arena);
    if (sketch->plots.count == 0 && !sketch->words)
        return;
    sketch->chart.script = script_of(sketch, setup);
    *PUSH(sketch->arena, sketch->charts->list) = sketch->chart;
}
