#include "nightly/trends.h"

#include "report/html.h"
#include "store/owned_files.h"

#include <math.h>
#include <string.h>

typedef enum { TREND_GAP, TREND_TIME } Trend;

/* Times are relative to the first night on tonight's kind of machine; other machines are left out. */
static void add_series(Sketch *sketch, const History *history, const Measurement *latest, Trend trend,
                       int style, Extent *extent) {
    const char *block = NULL;
    double unit = NAN;
    FOR_EACH (row, history->rows) {
        const Measurement *measurement = &row->measurement;
        if (!same_experiment(measurement, latest) ||
            (trend == TREND_TIME && !can_compare_speed(measurement, latest)))
            continue;
        unit = isnan(unit) ? typical_time(measurement) : unit;
        const double quality = isnan(latest->mean_gap) ? mean_cost(measurement) : measurement->mean_gap;
        const double value = trend == TREND_GAP ? quality : typical_time(measurement) / unit;
        if (isnan(value))
            continue;
        const bool flagged = trend == TREND_TIME
                                 ? row->found[REGRESSION_SLOWER]
                                 : row->found[REGRESSION_CHANGED] || row->found[REGRESSION_WORSE];
        block = block ? block : sketch_block(sketch, "night, value, and 1 if it was flagged");
        fprintf(sketch->data, "%d %.10g %d\n", row->night, value, flagged);
        extent_add(extent, value);
    }
    if (!block)
        return;
    sketch_plot(sketch, latest->variant, "%s using 1:2 with linespoints pointtype 7 pointsize 0.4 %s", block,
                series_line(sketch->arena, style));
    sketch_plot(
        sketch, NULL,
        "%s using 1:($3 > 0 ? $2 : NaN) with points pointtype 6 pointsize 1.5 linecolor rgb '#000000'",
        block);
}

static void add_chart(Charts *charts, const History *history, const char *instance, Trend trend) {
    Arena *arena = charts->arena;
    Sketch sketch;
    sketch_begin(
        &sketch, charts,
        string_format(arena, "%s-%s", trend == TREND_GAP ? "gap" : "time", safe_file_name(arena, instance)),
        "Trends",
        string_format(arena, "%s: %s (flagged nights ringed)", instance,
                      trend == TREND_GAP ? "quality" : "speed"));
    sketch.height = 320;
    Extent extent = extent_empty();
    int series = 0;
    bool has_gaps = true;
    FOR_EACH (row, history->rows) {
        if (row->night != history->last_night || strcmp(row->measurement.instance, instance) != 0 ||
            series == SERIES_STYLES)
            continue;
        has_gaps = !isnan(row->measurement.mean_gap);
        add_series(&sketch, history, &row->measurement, trend, series++, &extent);
    }
    fprintf(sketch.setup, "set xlabel 'night'\nset xrange [0.5:%d.5]\nset xtics %d\n", history->last_night,
            1 + history->last_night / 12);
    if (trend == TREND_GAP)
        sketch_gap_axis(&sketch, 'y', extent, has_gaps ? "mean gap (%)" : "mean cost");
    else
        fprintf(sketch.setup, "set ylabel 'relative time per step'\nset yrange [%.3g:%.3g]\n",
                fmin(0.8, extent.lowest * 0.95), fmax(1.3, extent.highest * 1.05));
    sketch_finish(&sketch);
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
        table_text(&table, string_format(history->arena, "%s%s", regressions_text(history->arena, found),
                                         row->night == history->accepted_night ? " (accepted)" : ""));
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
    return owned_commit(&output, error) && drawn;
}
