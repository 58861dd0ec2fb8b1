#include "report/charts/heat_maps.h"

#include "report/charts/effects.h"
#include "report/charts/frame.h"
#include "report/charts/overlay.h"
#include "report/charts/script.h"
#include "system/paths.h"

#include <math.h>

enum { MOST_HEAT_MAPS = 15, MOST_HEAT_VALUES = 100 };

/* In ems. */
static const double FIGURE_HEIGHT = 1.3;
static const double FIGURE_GAP = 0.4;
static const double TALLEST_SQUARE = 4;

#define FIGURE_FORMAT "%.3g"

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
    script_finish(&sketch);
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
