/* Quality and speed night by night, with the baseline, the spread over seeds and the findings. */
#include "analysis/study.h"
#include "nightly/trends.h"
#include "report/charts/sketch.h"
#include "system/paths.h"

#include <math.h>
#include <string.h>

enum { VARIANTS_IN_A_CHART = 6, MOST_QUIET_VARIANTS = 12, MOST_QUIET_INSTANCES = 16 };

static const double PLOT_HEIGHT = 16; /* in ems */

/* The time axis spans at least this, so that noise looks small. */
static const double LOW_TIME = 0.8;
static const double HIGH_TIME = 1.3;
static const double TIME_MARGIN = 0.05;

/* One row in the nights that are shown. */
typedef struct {
    HistoryRows nights;
    const Measurement *latest; /* with results, if any night had some */
    bool is_flagged;
} Line;

typedef LIST(Line) Lines;

typedef struct {
    double value;
    double lower; /* quartiles over the seeds */
    double upper;
    double baseline;
} Point;

typedef struct {
    const History *history;
    Aspect aspect;
    bool shows_gaps;
    Sketch sketch;
    Extent extent;
    bool has_rings;
    bool has_crosses;
} Drawing;

static int first_night_shown(const History *history) {
    return MAX(history->last_night - NIGHTS_IN_A_CHART + 1, 1);
}

static Line line_of(const History *history, const RowSeries *series) {
    Line line = {.latest = &latest_of(series)->measurement};
    FOR_EACH (row, series->rows) {
        if ((*row)->night < first_night_shown(history))
            continue;
        *PUSH(history->arena, line.nights) = *row;
        if ((*row)->measurement.results.count > 0)
            line.latest = &(*row)->measurement;
        if (has_finding(&(*row)->judgement))
            line.is_flagged = true;
    }
    return line;
}

static void add_quartiles(Point *point, const double *values, int count) {
    if (count == 0)
        return;
    const Quartiles quartiles = quartiles_of((Sample){values, count});
    point->lower = quartiles.lower;
    point->upper = quartiles.upper;
}

/* Every night is measured from today's best-known cost, so that a new record moves no line. */
static double height_of_cost(const Drawing *drawing, const Line *line, double cost) {
    if (drawing->shows_gaps)
        return gap_percent(cost, line->latest->best_known);
    return (double)cost_as_figure(line->latest->unit, cost);
}

static Point point_in_quality(const Drawing *drawing, const Line *line, const HistoryRow *row) {
    const Measurement *night = &row->measurement;
    Point point = {height_of_cost(drawing, line, mean_cost(&night, 1)), NAN, NAN,
                   height_of_cost(drawing, line, row->baseline_cost)};
    double *heights = NEW(drawing->sketch.arena, double, night->results.count);
    for (int i = 0; i < night->results.count; i++)
        heights[i] = height_of_cost(drawing, line, (double)night->results.items[i].cost);
    add_quartiles(&point, heights, night->results.count);
    return point;
}

static bool has_comparable_time(const Line *line, const HistoryRow *row) {
    return is_long_enough_to_time(&row->measurement) && can_compare_speed(&row->measurement, line->latest);
}

/* Relative to the first night shown on tonight's kind of machine; other machines are left out. */
static Point point_in_speed(const Drawing *drawing, const Line *line, const HistoryRow *row) {
    Point point = {NAN, NAN, NAN, NAN};
    if (!has_comparable_time(line, row))
        return point;
    HistoryRow *const *first = line->nights.items;
    while (!has_comparable_time(line, *first))
        first++;
    const double unit = (*first)->measurement.time;
    const Measurement *night = &row->measurement;
    point.value = night->time / unit;
    point.baseline = row->baseline_time / unit;
    double *heights = NEW(drawing->sketch.arena, double, night->times.count);
    for (int i = 0; i < night->times.count; i++)
        heights[i] = night->times.items[i] / unit;
    add_quartiles(&point, heights, night->times.count);
    return point;
}

static bool is_flagged_in(const HistoryRow *row, Aspect aspect) {
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
        if (row->judgement.found[regression] &&
            (regression == REGRESSION_SLOWER) == (aspect == COMPARE_TIMES))
            return true;
    return false;
}

/* NULL if the line has nothing to show. */
static const char *write_points(Drawing *drawing, const Line *line) {
    Sketch *sketch = &drawing->sketch;
    const char *block = NULL;
    FOR_EACH (row, line->nights) {
        const Point point = drawing->aspect == COMPARE_COSTS ? point_in_quality(drawing, line, *row)
                                                             : point_in_speed(drawing, line, *row);
        if (isnan(point.value) && isnan(point.baseline))
            continue;
        if (!block)
            block =
                sketch_block(sketch, "night, value, 1 if it was flagged, two quartiles, and the baseline");
        const bool is_flagged = is_flagged_in(*row, drawing->aspect);
        fprintf(sketch->data, "%d %.10g %d %.10g %.10g %.10g\n", (*row)->night, point.value, is_flagged,
                point.lower, point.upper, point.baseline);
        drawing->has_rings |= is_flagged && !isnan(point.value);
        drawing->has_crosses |= isnan(point.value);
        extent_add(&drawing->extent, point.value);
        extent_add(&drawing->extent, point.baseline);
        extent_add(&drawing->extent, point.lower);
        extent_add(&drawing->extent, point.upper);
    }
    return block;
}

static void plot_line(Drawing *drawing, const Line *line, int style) {
    Sketch *sketch = &drawing->sketch;
    const char *block = write_points(drawing, line);
    if (!block)
        return;
    const char *colour = pen_colour(sketch->medium, style);
    sketch_plot(sketch, NULL, "%s using 1:4:5 with filledcurves %s", block,
                pen_band(sketch->arena, sketch->medium, style));
    sketch_plot(
        sketch, NULL,
        "%s using ($1 - 0.5):6:(1):(0) with vectors nohead linewidth 0.7 dashtype (4,4) linecolor rgb '%s'",
        block, colour);
    sketch_plot(sketch, line->latest->variant, "%s using 1:2 with linespoints pointtype 7 pointsize 0.4 %s",
                block, pen_line(sketch->arena, sketch->medium, style));
    sketch_plot(
        sketch, NULL,
        "%s using 1:($3 > 0 ? $2 : NaN) with points pointtype 6 pointsize 1.3 linecolor rgb '#000000'",
        block);
    sketch_plot(sketch, NULL,
                "%s using 1:(valid(2) ? NaN : $6) with points pointtype 2 pointsize 1.1 linecolor rgb '%s'",
                block, colour);
}

static bool mark_accepted_nights(Drawing *drawing) {
    bool any = false;
    FOR_EACH (night, drawing->history->accepted) {
        if (*night < first_night_shown(drawing->history))
            continue;
        fprintf(drawing->sketch.setup,
                "set arrow from %d, graph 0 to %d, graph 1 nohead back linewidth 1.5 linecolor rgb '#999999' "
                "# accepted\n",
                *night, *night);
        any = true;
    }
    return any;
}

static void explain(Drawing *drawing) {
    Arena *arena = drawing->sketch.arena;
    Strings keys = {0};
    strings_add(arena, &keys, "Band: middle half of the seeds. Dashes: the baseline.");
    if (drawing->has_rings)
        strings_add(arena, &keys, "Ring: a finding.");
    if (drawing->has_crosses)
        strings_add(arena, &keys, "Cross: no result.");
    if (mark_accepted_nights(drawing))
        strings_add(arena, &keys, "Grey line: an accepted night.");
    sketch_note(&drawing->sketch, "%s", strings_join(arena, &keys, " "));
}

static void set_scales(Drawing *drawing) {
    Sketch *sketch = &drawing->sketch;
    const Extent extent = drawing->extent;
    sketch->x =
        scale_between(first_night_shown(drawing->history) - 0.5, drawing->history->last_night + 0.5, "night");
    sketch->x.is_whole = true;
    if (drawing->aspect == COMPARE_COSTS) {
        sketch->y = scale_linear(extent, drawing->shows_gaps ? "mean gap (%)" : "mean cost");
        return;
    }
    const double bottom = fmin(LOW_TIME, extent.lowest * (1 - TIME_MARGIN));
    const double top = fmax(HIGH_TIME, extent.highest * (1 + TIME_MARGIN));
    sketch->y = scale_between(bottom, top, "relative time");
}

/* The lines from `first` on. Later parts of an instance get a number. */
static void add_chart(Charts *charts, const History *history, const Lines *lines, int first, int left_out,
                      Aspect aspect) {
    Arena *arena = charts->arena;
    const int end = MIN(first + VARIANTS_IN_A_CHART, lines->count);
    const char *instance = lines->items->latest->instance;
    const char *prefix = aspect == COMPARE_COSTS ? "gap" : "time";
    if (first > 0)
        prefix = string_format(arena, "%s%d", prefix, first / VARIANTS_IN_A_CHART + 1);
    Drawing drawing = {.history = history, .aspect = aspect, .shows_gaps = true, .extent = extent_empty()};
    for (int i = first; i < end; i++)
        drawing.shows_gaps &= lines->items[i].latest->has_best_known;
    sketch_begin(&drawing.sketch, charts,
                 string_format(arena, "%s-%s", prefix, safe_file_name(arena, instance)), "Trends",
                 string_format(arena, "%s: %s", instance, aspect == COMPARE_COSTS ? "quality" : "time"));
    drawing.sketch.plot_height = PLOT_HEIGHT;
    for (int i = first; i < end; i++)
        plot_line(&drawing, &lines->items[i], i - first);
    explain(&drawing);
    if (left_out > 0)
        sketch_note(&drawing.sketch, "%d more variant%s without findings left out.", left_out,
                    string_plural(left_out));
    set_scales(&drawing);
    sketch_finish(&drawing.sketch);
}

static void add_charts_of(Charts *charts, const History *history, const Lines *all, const char *instance) {
    Lines lines = {0};
    FOR_EACH (line, *all)
        if (line->is_flagged && strcmp(line->latest->instance, instance) == 0)
            *PUSH(charts->arena, lines) = *line;
    int left_out = 0;
    FOR_EACH (line, *all) {
        if (line->is_flagged || strcmp(line->latest->instance, instance) != 0)
            continue;
        if (lines.count < MOST_QUIET_VARIANTS)
            *PUSH(charts->arena, lines) = *line;
        else
            left_out++;
    }
    for (int first = 0; first < lines.count; first += VARIANTS_IN_A_CHART) {
        add_chart(charts, history, &lines, first, left_out, COMPARE_COSTS);
        add_chart(charts, history, &lines, first, left_out, COMPARE_TIMES);
    }
}

Strings add_trend_charts(Charts *charts, const History *history) {
    Arena *arena = charts->arena;
    Lines lines = {0};
    FOR_EACH (series, history->series)
        if (latest_of(series)->night == history->last_night)
            *PUSH(arena, lines) = line_of(history, series);
    Strings instances = {0};
    FOR_EACH (line, lines)
        if (line->is_flagged && strings_find(&instances, line->latest->instance) < 0)
            strings_add(arena, &instances, line->latest->instance);
    Strings left_out = {0};
    FOR_EACH (line, lines) {
        const char *instance = line->latest->instance;
        if (strings_find(&instances, instance) >= 0 || strings_find(&left_out, instance) >= 0)
            continue;
        strings_add(arena, instances.count < MOST_QUIET_INSTANCES ? &instances : &left_out, instance);
    }
    FOR_EACH (instance, instances)
        add_charts_of(charts, history, &lines, *instance);
    return left_out;
}
