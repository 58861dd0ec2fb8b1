#include "report/charts/effects.h"

#include "report/charts/curves.h"
#include "report/charts/marginals.h"
#include "report/charts/overlay.h"
#include "report/charts/script.h"
#include "system/paths.h"

#include <math.h>

enum { MOST_MARKED_VALUES = 20 };

typedef struct {
    Sketch *sketch;
    const Coverage *coverage;
    int axis;
    int values;
    Extent gaps;
} Effect;

static void plot_line(Effect *effect, int instance, const char *label, const char *pen) {
    Sketch *sketch = effect->sketch;
    const double *means = marginals_of(effect->coverage, instance, effect->axis, NO_AXIS);
    const char *block = NULL;
    for (int i = 0; i < effect->values; i++) {
        if (isnan(means[i]))
            continue;
        if (!block)
            block = sketch_block(sketch, "position of the value, and the mean gap");
        fprintf(sketch->data, "%d %.7g\n", i, means[i]);
        extent_add(&effect->gaps, means[i]);
    }
    if (block)
        sketch_plot(sketch, label, "%s with linespoints pointinterval %d %s", block,
                    1 + (effect->values - 1) / MOST_MARKED_VALUES, pen);
}

static const char *pen_of(const Sketch *sketch, int style) {
    return string_format(sketch->arena, "%s %s", pen_marker(sketch->arena, style),
                         pen_line(sketch->arena, sketch->medium, style));
}

static void plot_each_instance(Effect *effect) {
    const Overlay overlay = overlay_instances(effect->coverage->study);
    if (overlay.count > 1)
        plot_line(effect, ALL_INSTANCES, "mean",
                  "pointtype 7 pointsize 0.4 linecolor rgb '#909090' linewidth 3");
    FOR_EACH (series, overlay)
        plot_line(effect, series->index, series->label, pen_of(effect->sketch, series->style));
}

static void plot_band(Effect *effect) {
    Sketch *sketch = effect->sketch;
    const Coverage *coverage = effect->coverage;
    LIST(const double *) lines = {0};
    for (int instance = 0; instance < coverage->study->plan->instances.count; instance++)
        if (coverage->includes[instance])
            *PUSH(sketch->arena, lines) = marginals_of(coverage, instance, effect->axis, NO_AXIS);
    double *gaps = NEW(sketch->arena, double, lines.count);
    const char *block = sketch_block(sketch, "position of the value, and the quartiles of the instances");
    for (int i = 0; i < effect->values; i++) {
        int count = 0;
        FOR_EACH (line, lines)
            if (!isnan((*line)[i]))
                gaps[count++] = (*line)[i];
        if (count == 0)
            continue;
        const Quartiles quartiles = quartiles_of((Sample){gaps, count});
        fprintf(sketch->data, "%d %.7g %.7g\n", i, quartiles.lower, quartiles.upper);
        extent_widen(&effect->gaps, quartiles.lower);
        extent_widen(&effect->gaps, quartiles.upper);
    }
    sketch_plot(sketch, string_format(sketch->arena, "middle half of the %d instances", lines.count),
                "%s using 1:2:3 with filledcurves %s", block, pen_band(sketch->arena, sketch->medium, 0));
}

static void add_effect(Charts *charts, const Coverage *coverage, int index) {
    Arena *arena = charts->arena;
    const Study *study = coverage->study;
    const Axis *axis = &study->plan->axes.items[index];
    Sketch sketch;
    sketch_begin(&sketch, charts, string_format(arena, "effect-%s", safe_file_name(arena, axis->name)),
                 "Overview",
                 string_format(arena, "Effect of %s, averaged over the rest of the grid", axis->name));
    Effect effect = {&sketch, coverage, index, axis->values.count, extent_empty()};
    if (overlay_holds_instances(study)) {
        plot_each_instance(&effect);
    } else {
        plot_band(&effect);
        plot_line(&effect, ALL_INSTANCES, "mean", pen_of(&sketch, 0));
    }
    sketch.words = marginals_words(study, effect.gaps);
    sketch.x = scale_of_names(axis->values, axis->name);
    sketch.y = scale_for_gaps(effect.gaps, "mean final gap (%)");
    coverage_note(coverage, &sketch);
    script_finish(&sketch);
}

void effects_add(Charts *charts, const Study *study) {
    const Coverage coverage = coverage_of(study);
    for (int axis = 0; axis < study->plan->axes.count; axis++)
        if (study->plan->axes.items[axis].values.count > 1)
            add_effect(charts, &coverage, axis);
}
