#include "report/charts/heat_maps.h"

#include "report/charts/frame.h"
#include "report/charts/marginals.h"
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

static bool figures_fit(const Sketch *sketch, const double *means) {
    const int width = sketch->x.names.count;
    const int height = sketch->y.names.count;
    if (sketch->plot_height / height < FIGURE_HEIGHT)
        return false;
    const double room = frame_plot_width(sketch) / width - FIGURE_GAP;
    for (int i = 0; i < width * height; i++)
        if (lettering_width(string_format(sketch->arena, FIGURE_FORMAT, means[i])) > room)
            return false;
    return true;
}

static void plot_squares(Sketch *sketch, const char *block, const double *means, Extent gaps) {
    sketch->colours = scale_linear(gaps, NULL);
    /* One hue, light enough throughout for black figures. */
    fputs("unset grid\nset palette defined (0 '#eef5fb', 1 '#3f97cf')\n", sketch->setup);
    sketch_plot(sketch, NULL,
                "%s using 1:2:(0.5):(0.5):3 with boxxyerror fillstyle solid noborder linecolor palette",
                block);
    if (figures_fit(sketch, means)) {
        fprintf(sketch->setup, "unset colorbox\nset cbrange [%.9g:%.9g]\n", sketch->colours.low,
                sketch->colours.high);
        sketch_plot(sketch, NULL, "%s using 1:2:(sprintf('%s', $3)) with labels", block, FIGURE_FORMAT);
    } else {
        sketch->colours.label = "mean final gap (%)";
    }
    sketch_note(sketch, "Mean final gap (%%); lighter is better.");
}

static void add_heat_map(Charts *charts, const Coverage *coverage, int x_index, int y_index) {
    Arena *arena = charts->arena;
    const Axis *x = &coverage->study->plan->axes.items[x_index];
    const Axis *y = &coverage->study->plan->axes.items[y_index];
    const double *means = marginals_of(coverage, ALL_INSTANCES, x_index, y_index);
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
    bool has_holes = false;
    for (int i = 0; i < x->values.count * y->values.count; i++) {
        if (isnan(means[i])) {
            has_holes = true;
            continue;
        }
        fprintf(sketch.data, "%d %d %.7g\n", i % x->values.count, i / x->values.count, means[i]);
        extent_add(&gaps, means[i]);
    }
    sketch.words = marginals_words(coverage->study, gaps);
    if (!sketch.words)
        plot_squares(&sketch, block, means, gaps);
    if (!sketch.words && has_holes)
        sketch_note(&sketch, "White: no data.");
    coverage_note(coverage, &sketch);
    script_finish(&sketch);
}

/* The parameters of two algorithms never meet. */
static bool axes_meet(const Plan *plan, int x, int y) {
    FOR_EACH (variant, plan->variants)
        if (variant->coordinates[x] >= 0 && variant->coordinates[y] >= 0)
            return true;
    return false;
}

static bool suits_heat_map(const Axis *axis) {
    return axis->values.count > 1 && axis->values.count <= MOST_HEAT_VALUES;
}

void heat_maps_add(Charts *charts, const Study *study) {
    const Coverage coverage = coverage_of(study);
    const Axis *axes = study->plan->axes.items;
    const int count = study->plan->axes.count;
    int maps = 0;
    for (int x = 0; x < count; x++) {
        for (int y = x + 1; y < count && maps < MOST_HEAT_MAPS; y++) {
            if (!suits_heat_map(&axes[x]) || !suits_heat_map(&axes[y]))
                continue;
            if (!axes_meet(study->plan, x, y))
                continue;
            add_heat_map(charts, &coverage, x, y);
            maps++;
        }
    }
}
