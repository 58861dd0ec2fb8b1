#include "nightly/trends.h"

#include "report/charts/script.h"
#include "report/html.h"
#include "store/owned_files.h"

#include <math.h>
#include <string.h>

typedef enum { TREND_GAP, TREND_TIME } Trend;

static const double PLOT_HEIGHT = 16; /* in ems */

/* The time axis spans at least this, so that noise looks small. */
static const double LOW_TIME = 0.8;
static const double HIGH_TIME = 1.3;
static const double TIME_MARGIN = 0.05;

static bool is_flagged(const HistoryRow *row, Trend trend) {
    if (trend == TREND_TIME)
        return row->found[REGRESSION_SLOWER];
    return row->found[REGRESSION_CHANGED] || row->found[REGRESSION_WORSE];
}

/* Times are relative to the first night on tonight's kind of machine; other machines are left out. */
static void add_series(Sketch *sketch, const History *history, const Measurement *latest, Trend trend,
                       int style, Extent *extent) {
    const char *block = NULL;
    double unit = NAN;
    FOR_EACH (row, history->rows) {
        const Measurement *measurement = &row->measurement;
        if (!same_experiment(measurement, latest))
            continue;
        if (trend == TREND_TIME && !can_compare_speed(measurement, latest))
            continue;
        if (isnan(unit))
            unit = typical_time(measurement);
        const double cost = (double)cost_as_figure(latest->unit, mean_cost(measurement));
        const double quality = isnan(latest->mean_gap) ? cost : measurement->mean_gap;
        const double value = trend == TREND_GAP ? quality : typical_time(measurement) / unit;
        if (!isfinite(value))
            continue;
        if (!block)
            block = sketch_block(sketch, "night, value, and 1 if it was flagged");
        fprintf(sketch->data, "%d %.10g %d\n", row->night, value, is_flagged(row, trend));
        extent_add(extent, value);
    }
    if (!block)
        return;
    sketch_plot(sketch, latest->variant, "%s using 1:2 with linespoints pointtype 7 pointsize 0.4 %s", block,
                pen_line(sketch->arena, sketch->medium, style));
    sketch_plot(
        sketch, NULL,
        "%s using 1:($3 > 0 ? $2 : NaN) with points pointtype 6 pointsize 1.5 linecolor rgb '#000000'",
        block);
}

static void add_chart(Charts *charts, const History *history, const char *instance, Trend trend) {
    Arena *arena = charts->arena;
    const char *prefix = trend == TREND_GAP ? "gap" : "time";
    const char *subject = trend == TREND_GAP ? "quality" : "speed";
    const char *name = string_format(arena, "%s-%s", prefix, safe_file_name(arena, instance));
    const char *title = string_format(arena, "%s: %s (flagged nights ringed)", instance, subject);
    Sketch sketch;
    sketch_begin(&sketch, charts, name, "Trends", title);
    sketch.plot_height = PLOT_HEIGHT;
    Extent extent = extent_empty();
    int series = 0;
    bool has_gaps = true;
    FOR_EACH (row, history->rows) {
        if (series == SERIES_STYLES)
            break;
        if (row->night != history->last_night || strcmp(row->measurement.instance, instance) != 0)
            continue;
        has_gaps = !isnan(row->measurement.mean_gap);
        add_series(&sketch, history, &row->measurement, trend, series++, &extent);
    }
    sketch.x = scale_between(0.5, history->last_night + 0.5, "night");
    sketch.x.is_whole = true;
    if (trend == TREND_GAP) {
        sketch.y = scale_for_gaps(extent, has_gaps ? "mean gap (%)" : "mean cost");
    } else {
        const double bottom = fmin(LOW_TIME, extent.lowest * (1 - TIME_MARGIN));
        const double top = fmax(HIGH_TIME, extent.highest * (1 + TIME_MARGIN));
        sketch.y = scale_between(bottom, top, "relative time per step");
    }
    script_finish(&sketch);
}

static Table nights_table(const History *history) {
    Table table = table_with(history->arena, "night,date,commit,machine,findings");
    bool found[REGRESSION_COUNT] = {false};
    for (int i = history->rows.count - 1; i >= 0; i--) {
        const HistoryRow *row = &history->rows.items[i];
        for (int regression = 0; regression < REGRESSION_COUNT; regression++)
            found[regression] |= row->found[regression];
        if (i > 0 && row[-1].night == row->night)
            continue;
        table_whole(&table, row->night);
        table_text(&table, row->date);
        table_text(&table, row->commit);
        table_text(&table, row->measurement.machine);
        const char *mark = row->night == history->accepted_night ? " (accepted)" : "";
        table_text(&table,
                   string_format(history->arena, "%s%s", regressions_text(history->arena, found), mark));
        memset(found, 0, sizeof found);
    }
    return table;
}

bool write_trends(const History *history, const char *name, const Findings *findings, const Table *tonight,
                  qap_error *error) {
    Arena *arena = history->arena;
    Charts charts = {.arena = arena};
    Strings instances = {0};
    FOR_EACH (row, history->rows)
        if (row->night == history->last_night && strings_find(&instances, row->measurement.instance) < 0)
            strings_add(arena, &instances, row->measurement.instance);
    FOR_EACH (instance, instances) {
        add_chart(&charts, history, *instance, TREND_GAP);
        add_chart(&charts, history, *instance, TREND_TIME);
    }
    const char *plots = path_join(arena, history->folder, "plots");
    Output output;
    const bool drawn = charts_draw(&charts, plots, 1, error);
    if (!output_open(&output, arena, path_join(arena, history->folder, TRENDS_PAGE), error))
        return false;
    const Table nights = nights_table(history);
    html_begin(output.out, string_format(arena, "%s: night %d", name, history->last_night));
    html_paragraphs(output.out, "p class=\"warning\"", &findings->warnings);
    html_paragraphs(output.out, "p class=\"answer\"", &findings->answers);
    html_table(output.out, "Against the baseline",
               "Mean final costs. The time ratio is corrected by the calibration workload.", tonight);
    html_charts(output.out, &charts, plots, NULL);
    html_table(output.out, "Nights", "Newest first.", &nights);
    html_end(output.out);
    if (!owned_commit(&output, error))
        return false;
    return drawn;
}
