#include "base/text.h"
#include "report/charts/chart.h"

#include <string.h>

enum {
    WIDTH = 800,
    HEIGHT = 460,
    LEGEND_ROW = 20,
    LEGEND_CHARACTERS = 100,
    LEGEND_SAMPLE = 10,
    LONGEST_LABEL = 80,
    LONGEST_TITLE = 84
};
static const double PIXELS_PER_INCH = 100;

static const char *const COLOURS[SERIES_COLOURS] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                    "#e69f00", "#56b4e9", "#000000"};

const char *series_colour(int series) {
    return series == BACKGROUND_SERIES ? "#c4c4c4" : COLOURS[series % SERIES_COLOURS];
}

const char *series_line(Arena *arena, int series) {
    return string_format(arena, "linecolor rgb '%s' linewidth %d dashtype %s", series_colour(series),
                         series == BACKGROUND_SERIES ? 1 : 2, series < SERIES_COLOURS ? "solid" : "(4,5)");
}

static int character_count(const char *text) {
    int count = 0;
    for (; *text; count++)
        text += MAX(utf8_length(text, strlen(text)), 1);
    return count;
}

/* Single quotes stop substitution, and a control character could end the line. */
static const char *quote(Arena *arena, const char *text, int longest, const char *doubled) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    const int count = character_count(text), cut_from = count > longest ? longest / 3 : count,
              cut_to = cut_from + count - longest + 1;
    fputc('\'', out);
    for (int index = 0; *text; index++) {
        const int length = utf8_length(text, strlen(text));
        if (index >= cut_from && index < cut_to)
            fputs(index == cut_from ? "\xe2\x80\xa6" : "", out);
        else if (length == 0 || (unsigned char)*text < ' ')
            fputc('?', out);
        else if (index == 0 && *text == '\'')
            fputs(" ''", out); /* gnuplot misreads three quotes in a row */
        else
            fprintf(out, "%.*s%.*s", length, text, strchr(doubled, *text) != NULL, text);
        text += MAX(length, 1);
    }
    fputc('\'', out);
    return buffer_finish(&buffer, arena);
}

const char *sketch_quoted(Arena *arena, const char *text, int longest) {
    return quote(arena, text, longest, "'");
}

const char *sketch_quoted_tic(Arena *arena, const char *text, int longest) {
    return quote(arena, text, longest, "'%");
}

void sketch_begin(Sketch *sketch, Charts *charts, const char *name, const char *section, const char *title) {
    *sketch = (Sketch){.charts = charts,
                       .arena = charts->arena,
                       .chart = {.name = name, .section = section, .title = title},
                       .height = HEIGHT};
    sketch->setup = buffer_open(&sketch->setup_buffer);
    sketch->data = buffer_open(&sketch->data_buffer);
    fprintf(sketch->setup,
            "set title %s\nset border 3 linecolor rgb '#555555'\nset tics nomirror out scale 0.6,0 textcolor "
            "rgb '#222222'\n"
            "set grid back linetype 1 linecolor rgb '#e8e8e8'\nset xlabel offset 0,0.4\n",
            sketch_quoted(charts->arena, title, LONGEST_TITLE));
}

const char *sketch_block(Sketch *sketch, const char *columns) {
    fprintf(sketch->data, "%s# index %d: %s\n", sketch->blocks ? "\n\n" : "", sketch->blocks, columns);
    return string_format(sketch->arena, "data index %d", sketch->blocks++);
}

void sketch_plot(Sketch *sketch, const char *label, const char *pattern, ...) {
    Arena *arena = sketch->arena;
    va_list arguments;
    va_start(arguments, pattern);
    const char *clause = string_format_list(arena, pattern, arguments);
    va_end(arguments);
    strings_add(arena, &sketch->plots,
                label
                    ? string_format(arena, "%s title %s", clause, sketch_quoted(arena, label, LONGEST_LABEL))
                    : string_format(arena, "%s notitle", clause));
    if (label) {
        sketch->legend_entries++;
        sketch->longest_label = MAX(sketch->longest_label, MIN(character_count(label), LONGEST_LABEL));
    }
}

void sketch_finish(Sketch *sketch) {
    Arena *arena = sketch->arena;
    const char *name = sketch->chart.name, *setup = buffer_finish(&sketch->setup_buffer, arena);
    sketch->chart.data = buffer_finish(&sketch->data_buffer, arena);
    if (sketch->plots.count == 0)
        return;
    const int columns = MAX(1, LEGEND_CHARACTERS / (sketch->longest_label + LEGEND_SAMPLE));
    const int height = sketch->height + LEGEND_ROW * ((sketch->legend_entries + columns - 1) / columns);
    sketch->chart.script = string_format(
        arena,
        "set encoding utf8\nname = '%s'\ndata = name.'.dat'\n"
        "set terminal svg size %d,%d dynamic noenhanced font 'DejaVu Sans,13' background '#ffffff'\n"
        "set output name.'.svg'\nset key below Left reverse samplen 2.5 height 0.8 maxcols %d\n%splot %s\n"
        "set terminal pngcairo size %d,%d noenhanced font 'DejaVu Sans,10' fontscale 1.5 linewidth "
        "1.5 pointscale 1.5\n"
        "set output name.'.png'\nreplot\n"
        "set terminal pdfcairo size %.2fin,%.2fin noenhanced font 'DejaVu Sans,14'\n"
        "set output name.'.pdf'\nreplot\nunset output\n",
        name, WIDTH, height, columns, setup, strings_join(arena, &sketch->plots, ", \\\n     "),
        WIDTH * 3 / 2, height * 3 / 2, WIDTH / PIXELS_PER_INCH, height / PIXELS_PER_INCH);
    *PUSH(arena, sketch->charts->list) = sketch->chart;
}
