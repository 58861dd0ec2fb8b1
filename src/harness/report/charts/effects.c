/* The charts of a grid: each axis's share, the mean gap at each of its values, and heat maps of the strongest
 * pairs. */
#include "report/charts/frame.h"
#include "report/charts/overlay.h"
#include "report/charts/sketch.h"
#include "report/charts/study_charts.h"
#include "report/grid_answers.h"
#include "system/paths.h"

#include <math.h>

enum { MOST_MARKED_VALUES = 20 };

/* Of the longest bar, for the figure after it. */
static const double ROOM_FOR_FIGURES = 1.35;

enum { MOST_HEAT_MAPS = 15, MOST_HEAT_VALUES = 100 };

/* In ems. */
static const double FIGURE_HEIGHT = 1.3;
static const double FIGURE_GAP = 0.4;
static const double TALLEST_SQUARE = 4;

#define FIGURE_FORMAT "%.3g"

static void note_omissions(Sketch *sketch, const Analysis *analysis) {
    const Plan *plan = analysis->study->plan;
    const int instances = plan->instances.count - analysis->effects.blocks.instances;
    const int points = plan->variants.count - analysis->effects.blocks.rows;
    if (instances > 0)
        sketch_note(sketch, "Without %d instance%s where runs are missing.", instances,
                    string_plural(instances));
    if (points > 0)
        sketch_note(sketch, "Without %d point%s with missing runs.", points, string_plural(points));
    if (analysis->effects.obstacle)
        sketch_note(sketch, "The runs are not comparable; effects.csv says why.");
}

/* Says under a chart of one effect how its gaps came about, and what they leave out. */
static void effects_note(Sketch *sketch, const Analysis *analysis, const Effect *effect) {
    if (effect->verdict == EFFECT_NONE && !effect->other)
        sketch_note(sketch, "No effect: the runs are identical.");
    if (effect->is_adjusted)
        sketch_note(sketch,
                    "The values meet different settings of the other axes, and are adjusted for those.");
    if (effect->islands > 1)
        sketch_note(sketch, "Some values never meet the same settings, so they do not compare.");
    note_omissions(sketch, analysis);
}

static void plot_bars(Sketch *sketch, const EffectList *shown, EffectVerdict verdict, const char *colour) {
    const char *block = NULL;
    for (int i = 0; i < shown->count; i++) {
        if (shown->items[i].verdict != verdict || isnan(shown->items[i].share))
            continue;
        if (!block)
            block = sketch_block(
                sketch, string_format(sketch->arena, "%s: row and share", EFFECT_VERDICT_NAMES[verdict]));
        fprintf(sketch->data, "%d %.7g\n", i + 1, shown->items[i].share);
    }
    if (!block)
        return;
    sketch_plot(sketch, EFFECT_VERDICT_NAMES[verdict],
                "%s using ($2/2):1:($2/2):(0.3) with boxxyerror fillstyle solid noborder linecolor rgb '%s'",
                block, colour);
    sketch_plot(sketch, NULL, "%s using 2:1:(sprintf('%%.1f', $2)) with labels left offset 0.5,0", block);
}

static void add_share_row(Sketch *sketch, const Effect *effect) {
    const char *direction = effect_direction(sketch->arena, effect);
    ChartRow row = {.name = effect_name(sketch->arena, effect)};
    if (direction)
        row.name = string_format(sketch->arena, "%s (%s)", row.name, direction);
    if (effect->verdict == EFFECT_NONE || isnan(effect->share))
        row.remark = EFFECT_VERDICT_NAMES[effect->verdict];
    sketch_row(sketch, row);
}

static void add_shares(Charts *charts, const Analysis *analysis) {
    Sketch sketch;
    sketch_begin(&sketch, charts, "effects", "Overview",
                 string_format(charts->arena, "%s: which parameters matter", analysis->study->plan->name));
    EffectList shown = effects_to_show(charts->arena, &analysis->effects);
    Strings names = {0};
    FOR_EACH (effect, shown)
        strings_add(charts->arena, &names, effect_name(charts->arena, effect));
    shown.count = MIN(shown.count, rows_that_fit(sketch.medium, &names));
    double longest = 1;
    FOR_EACH (effect, shown) {
        add_share_row(&sketch, effect);
        longest = fmax(longest, effect->share);
    }
    sketch.x = scale_between(0, ROOM_FOR_FIGURES * longest, "share of the variation in mean gap (%)");
    sketch.x.last_tic = 100;
    plot_bars(&sketch, &shown, EFFECT_MATTERS, "#1f6fa8");
    plot_bars(&sketch, &shown, EFFECT_NO_EVIDENCE, "#c4c4c4");
    plot_bars(&sketch, &shown, EFFECT_NOT_COMPARABLE, "#e0b070");
    if (sketch.plots.count == 0)
        sketch_plot(&sketch, NULL, "NaN");
    if (shown.count < analysis->effects.axes.count + analysis->effects.pairs.count)
        sketch_note(&sketch, "Of the pairs, only the strongest that matter are drawn; effects.csv has all.");
    note_omissions(&sketch, analysis);
    sketch_finish(&sketch);
}

typedef struct {
    Sketch sketch;
    const Study *study;
    const Effect *effect;
    Extent gaps;
} AxisChart;

static double gap_on(const Level *level, int instance) {
    return instance == ALL_INSTANCES ? level->mean_gap : level->by_instance[instance];
}

static void plot_line(AxisChart *chart, int instance, const char *label, const char *pen) {
    Sketch *sketch = &chart->sketch;
    const Level *first = chart->effect->levels.items;
    if (isnan(gap_on(first, instance)))
        return;
    const char *block = sketch_block(sketch, "position of the value, and the mean gap");
    FOR_EACH (level, chart->effect->levels) {
        /* An empty line lifts the pen between values that do not compare. */
        if (level > first && level->island != level[-1].island)
            fputc('\n', sketch->data);
        fprintf(sketch->data, "%d %.7g\n", level->value, gap_on(level, instance));
        extent_add(&chart->gaps, gap_on(level, instance));
    }
    sketch_plot(sketch, label, "%s with linespoints pointinterval %d %s", block,
                1 + (chart->effect->levels.count - 1) / MOST_MARKED_VALUES, pen);
}

static const char *pen_of(const Sketch *sketch, int style) {
    return string_format(sketch->arena, "%s %s", pen_marker(sketch->arena, style),
                         pen_line(sketch->arena, sketch->medium, style));
}

static void plot_each_instance(AxisChart *chart) {
    const Overlay overlay = overlay_instances(chart->study);
    if (overlay.count > 1)
        plot_line(chart, ALL_INSTANCES, "mean",
                  "pointtype 7 pointsize 0.4 linecolor rgb '#909090' linewidth 3");
    FOR_EACH (series, overlay)
        plot_line(chart, series->index, series->label, pen_of(&chart->sketch, series->style));
}

static void plot_band(AxisChart *chart, int instances) {
    Sketch *sketch = &chart->sketch;
    const char *block = sketch_block(sketch, "position of the value, and the quartiles of the instances");
    FOR_EACH (level, chart->effect->levels) {
        const Quartiles quartiles = level->spread;
        fprintf(sketch->data, "%d %.7g %.7g\n", level->value, quartiles.lower, quartiles.upper);
        extent_widen(&chart->gaps, quartiles.lower);
        extent_widen(&chart->gaps, quartiles.upper);
    }
    sketch_plot(sketch, string_format(sketch->arena, "middle half of the %d instances", instances),
                "%s using 1:2:3 with filledcurves %s", block, pen_band(sketch->arena, sketch->medium, 0));
}

static void add_axis(Charts *charts, const Analysis *analysis, const Effect *effect) {
    Arena *arena = charts->arena;
    const Factor *factor = effect->factor;
    AxisChart chart = {.study = analysis->study, .effect = effect, .gaps = extent_empty()};
    Sketch *sketch = &chart.sketch;
    sketch_begin(sketch, charts, string_format(arena, "effect-%s", safe_file_name(arena, factor->name)),
                 "Overview",
                 string_format(arena, "Effect of %s, averaged over the rest of the grid", factor->name));
    if (overlay_holds_instances(chart.study)) {
        plot_each_instance(&chart);
    } else {
        plot_band(&chart, analysis->effects.blocks.instances);
        plot_line(&chart, ALL_INSTANCES, "mean", pen_of(sketch, 0));
    }
    sketch->words = chart_words_for_gaps(chart.study, ALL_INSTANCES, chart.gaps);
    sketch->x = scale_of_names(factor->values, factor->name);
    sketch->y = scale_for_gaps(chart.gaps, "mean final gap (%)");
    effects_note(sketch, analysis, effect);
    sketch_finish(sketch);
}

void effects_add(Charts *charts, const Analysis *analysis) {
    if (analysis->effects.axes.count > 0)
        add_shares(charts, analysis);
    FOR_EACH (effect, analysis->effects.axes)
        if (effect->levels.count > 0)
            add_axis(charts, analysis, effect);
}

static bool figures_fit(const Sketch *sketch, const Effect *pair) {
    const int width = sketch->x.names.count;
    const int height = sketch->y.names.count;
    if (sketch->plot_height / height < FIGURE_HEIGHT)
        return false;
    const double room = frame_plot_width(sketch) / width - FIGURE_GAP;
    FOR_EACH (level, pair->levels)
        if (lettering_width(string_format(sketch->arena, FIGURE_FORMAT, level->mean_gap)) > room)
            return false;
    return true;
}

static void plot_squares(Sketch *sketch, const char *block, const Effect *pair, Extent gaps) {
    sketch->colours = scale_linear(gaps, NULL);
    /* One hue, light enough throughout for black figures. */
    fputs("unset grid\nset palette defined (0 '#eef5fb', 1 '#3f97cf')\n", sketch->setup);
    sketch_plot(sketch, NULL,
                "%s using 1:2:(0.5):(0.5):3 with boxxyerror fillstyle solid noborder linecolor palette",
                block);
    if (figures_fit(sketch, pair)) {
        fprintf(sketch->setup, "unset colorbox\nset cbrange [%.9g:%.9g]\n", sketch->colours.low,
                sketch->colours.high);
        sketch_plot(sketch, NULL, "%s using 1:2:(sprintf('%s', $3)) with labels", block, FIGURE_FORMAT);
    } else {
        sketch->colours.label = "mean final gap (%)";
    }
    sketch_note(sketch, "Mean final gap (%%); lighter is better.");
}

static void add_heat_map(Charts *charts, const Analysis *analysis, const Effect *pair) {
    Arena *arena = charts->arena;
    const Factor *x = pair->factor;
    const Factor *y = pair->other;
    Sketch sketch;
    sketch_begin(
        &sketch, charts,
        string_format(arena, "heatmap-%s-%s", safe_file_name(arena, x->name), safe_file_name(arena, y->name)),
        "Heat maps", string_format(arena, "Mean final gap (%%) by %s and %s", x->name, y->name));
    sketch.x = scale_of_names(x->values, x->name);
    sketch.y = scale_of_names(y->values, y->name);
    sketch.plot_height = fmin(sketch.plot_height, TALLEST_SQUARE * y->values.count);
    const char *block = sketch_block(&sketch, "positions of the two values, and the mean gap");
    Extent gaps = extent_empty();
    FOR_EACH (level, pair->levels) {
        fprintf(sketch.data, "%d %d %.7g\n", level->value, level->other_value, level->mean_gap);
        extent_add(&gaps, level->mean_gap);
    }
    sketch.words = chart_words_for_gaps(analysis->study, ALL_INSTANCES, gaps);
    if (!sketch.words)
        plot_squares(&sketch, block, pair, gaps);
    if (!sketch.words && pair->levels.count < x->values.count * y->values.count)
        sketch_note(&sketch, "White: no data.");
    effects_note(&sketch, analysis, pair);
    sketch_finish(&sketch);
}

/* The parameters of two algorithms never meet, and so have no levels. */
static bool suits_heat_map(const Effect *pair) {
    return pair->levels.count > 0 &&
           MAX(pair->factor->values.count, pair->other->values.count) <= MOST_HEAT_VALUES;
}

void heat_maps_add(Charts *charts, const Analysis *analysis) {
    int maps = 0;
    FOR_EACH (pair, analysis->effects.pairs)
        if (suits_heat_map(pair) && maps++ < MOST_HEAT_MAPS)
            add_heat_map(charts, analysis, pair);
}

const char *heat_maps_omission(const Analysis *analysis) {
    Arena *arena = analysis->study->arena;
    int meeting = 0;
    int suited = 0;
    FOR_EACH (pair, analysis->effects.pairs) {
        meeting += pair->levels.count > 0;
        suited += suits_heat_map(pair);
    }
    if (suited > MOST_HEAT_MAPS)
        return string_format(arena, "Heat maps show the strongest %d of %d pairs; effects.csv has all.",
                             MOST_HEAT_MAPS, meeting);
    if (suited < meeting)
        return string_format(arena, "An axis with more than %d values gets no heat map.", MOST_HEAT_VALUES);
    return NULL;
}
