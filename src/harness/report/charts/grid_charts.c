#include "report/charts/grid_charts.h"
#include "system/paths.h"

#include <math.h>
#include <string.h>

enum {
    MOST_HEAT_MAPS = 15,
    MOST_HEAT_VALUES = 100,
    MOST_TICS = 20,
    MOST_WRITTEN_CELLS = 12,
    LONGEST_VALUE = 24,
    NO_AXIS = -1
};

/* Mean gaps by the value of one axis or of two, averaged over all else. NAN where no variant has runs. */
static double *marginal_means(const Study *study, int instance, int x_axis, int y_axis) {
    const Plan *plan = study->plan;
    const int width = plan->axes.items[x_axis].values.count;
    const int size = width * (y_axis == NO_AXIS ? 1 : plan->axes.items[y_axis].values.count);
    double *means = NEW(study->arena, double, size);
    int *counts = NEW(study->arena, int, size);
    for (int variant = 0; variant < plan->variants.count; variant++) {
        const int *coordinates = plan->variants.items[variant].coordinates;
        const int x = coordinates[x_axis], y = y_axis == NO_AXIS ? 0 : coordinates[y_axis];
        const double gap = instance == ALL_INSTANCES ? study->overall_gap[variant]
                                                     : outcome_of(study, instance, variant)->mean_gap;
        if (x >= 0 && y >= 0 && isfinite(gap)) {
            means[y * width + x] += gap;
            counts[y * width + x]++;
        }
    }
    for (int i = 0; i < size; i++)
        means[i] = counts[i] ? means[i] / counts[i] : NAN;
    return means;
}

static void set_value_axis(Sketch *sketch, char letter, const Axis *axis) {
    const int count = axis->values.count, stride = 1 + (count - 1) / MOST_TICS;
    size_t longest = 0;
    fprintf(sketch->setup, "set %clabel %s\nset %crange [-0.5:%d.5]\nset %ctics (", letter,
            sketch_quoted(sketch->arena, axis->name, LONGEST_VALUE), letter, count - 1, letter);
    for (int i = 0; i < count; i += stride) {
        fprintf(sketch->setup, "%s%s %d", i ? ", " : "",
                sketch_quoted_tic(sketch->arena, axis->values.items[i], LONGEST_VALUE), i);
        longest = MAX(longest, strlen(axis->values.items[i]));
    }
    const bool crowded = letter == 'x' && (longest + 1) * (size_t)(count / stride) > 75;
    fprintf(sketch->setup, ")%s\n", crowded ? " rotate by 40 right" : "");
}

static void add_effect_line(Sketch *sketch, const Study *study, int instance, int axis, const char *label,
                            const char *style, Extent *gaps) {
    const double *means = marginal_means(study, instance, axis, NO_AXIS);
    const char *block = NULL;
    for (int i = 0; i < study->plan->axes.items[axis].values.count; i++) {
        if (isnan(means[i]))
            continue;
        block = block ? block : sketch_block(sketch, "position of the value, and the mean gap");
        fprintf(sketch->data, "%d %.7g\n", i, means[i]);
        extent_add(gaps, means[i]);
    }
    if (block)
        sketch_plot(sketch, label, "%s with linespoints pointtype 7 pointsize 0.6 %s", block, style);
}

static void add_effect(Charts *charts, const Study *study, int index) {
    Arena *arena = charts->arena;
    const Axis *axis = &study->plan->axes.items[index];
    const Overlay instances = overlay_instances(study);
    Extent gaps = extent_empty();
    Sketch sketch;
    sketch_begin(&sketch, charts, string_format(arena, "effect-%s", safe_file_name(arena, axis->name)),
                 "Overview",
                 string_format(arena, "Effect of %s, averaged over the rest of the grid", axis->name));
    FOR_EACH (series, instances.list)
        add_effect_line(&sketch, study, series->cell, index,
                        instances.list.count > 1 ? legend_label(arena, &instances, series) : series->label,
                        series_line(arena, series->style), &gaps);
    if (instances.list.count > 1)
        add_effect_line(&sketch, study, ALL_INSTANCES, index, "mean", "linecolor rgb '#444444' linewidth 4",
                        &gaps);
    set_value_axis(&sketch, 'x', axis);
    sketch_gap_axis(&sketch, 'y', gaps, "mean final gap (%)");
    sketch_finish(&sketch);
}

static void add_heat_map(Charts *charts, const Study *study, int x_index, int y_index) {
    Arena *arena = charts->arena;
    const Axis *x = &study->plan->axes.items[x_index], *y = &study->plan->axes.items[y_index];
    const double *means = marginal_means(study, ALL_INSTANCES, x_index, y_index);
    Extent gaps = extent_empty();
    Sketch sketch;
    sketch_begin(
        &sketch, charts,
        string_format(arena, "heatmap-%s-%s", safe_file_name(arena, x->name), safe_file_name(arena, y->name)),
        "Heat maps", string_format(arena, "Mean final gap (%%) by %s and %s", x->name, y->name));
    const char *block = sketch_block(&sketch, "positions of the two values, and the mean gap");
    for (int i = 0; i < x->values.count * y->values.count; i++) {
        if (isnan(means[i]))
            continue;
        fprintf(sketch.data, "%d %d %.7g\n", i % x->values.count, i / x->values.count, means[i]);
        extent_add(&gaps, means[i]);
    }
    set_value_axis(&sketch, 'x', x);
    set_value_axis(&sketch, 'y', y);
    /* One hue, light enough throughout for black figures. */
    fprintf(sketch.setup,
            "unset grid\nset palette defined (0 '#f4f9fd', 1 '#3f97cf')\nset cbrange [%.7g:%.7g]\n",
            gaps.lowest, gaps.highest > gaps.lowest + 1e-6 ? gaps.highest : gaps.lowest + 1);
    if (isfinite(gaps.lowest))
        sketch_plot(&sketch, NULL,
                    "%s using 1:2:(0.5):(0.5):3 with boxxyerror fillstyle solid noborder linecolor palette",
                    block);
    if (isfinite(gaps.lowest) && MAX(x->values.count, y->values.count) <= MOST_WRITTEN_CELLS)
        sketch_plot(&sketch, NULL, "%s using 1:2:(sprintf('%%.3g', $3)) with labels", block);
    sketch_finish(&sketch);
}

static bool suits_heat_map(const Axis *axis) {
    return axis->values.count > 1 && axis->values.count <= MOST_HEAT_VALUES;
}

void add_grid_charts(Charts *charts, const Study *study) {
    const Axis *axes = study->plan->axes.items;
    const int count = study->plan->axes.count;
    for (int axis = 0; axis < count; axis++)
        if (axes[axis].values.count > 1)
            add_effect(charts, study, axis);
    for (int x = 0, maps = 0; x < count; x++)
        for (int y = x + 1; y < count; y++)
            if (suits_heat_map(&axes[x]) && suits_heat_map(&axes[y]) && maps++ < MOST_HEAT_MAPS)
                add_heat_map(charts, study, x, y);
}
