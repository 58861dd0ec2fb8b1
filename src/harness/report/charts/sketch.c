#include "report/charts/sketch.h"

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
