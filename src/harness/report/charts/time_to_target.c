/* The share of runs that have reached their target, over time. */
#include "analysis/coverage.h"
#include "analysis/targets.h"
#include "report/charts/curves.h"
#include "report/charts/overlay.h"
#include "report/charts/sketch.h"
#include "report/charts/study_charts.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <string.h>

enum { MOST_STAIRS = 200 };

/* The lines start this many times earlier than the first success. */
static const double LEAD_IN = 1.5;

/* In percent. If every line stays below the low share, the axis ends at the next step above them. */
static const double LOW_SHARE = 50;
static const double SHARE_STEP = 10;

/* One line of the chart. */
typedef struct {
    Series series;
    Arrivals arrivals;
} Stairs;

typedef LIST(Stairs) StairsList;

static void add_stair(Arena *arena, Curve *curve, double seconds, int reached, int runs) {
    *PUSH(arena, curve->points) = (CurvePoint){.x = seconds, .y = 100.0 * reached / runs};
}

static void plot_stairs(Sketch *sketch, const Stairs *stairs, double start, bool with_markers) {
    const Arrivals *arrivals = &stairs->arrivals;
    Arena *arena = sketch->arena;
    const int count = arrivals->times.count;
    gsl_sort(arrivals->times.items, 1, (size_t)count);
    Curve curve = {.label = stairs->series.label, .style = stairs->series.style, .is_stairs = true};
    add_stair(arena, &curve, start, 0, arrivals->runs);
    for (int i = 0; i < count; i++)
        if (i % (1 + count / MOST_STAIRS) == 0 || i == count - 1)
            add_stair(arena, &curve, arrivals->times.items[i], i + 1, arrivals->runs);
    add_stair(arena, &curve, arrivals->longest, count, arrivals->runs);
    const char *block =
        sketch_block(sketch, "CPU seconds, and the percentage of runs that have reached the target");
    FOR_EACH (point, curve.points)
        fprintf(sketch->data, "%.6g %.5g\n", point->x, point->y);
    curve_plot(sketch, &curve, block, with_markers);
}

static void draw(Sketch *sketch, const StairsList *list, bool to_medians) {
    Extent seconds = extent_empty();
    Strings absent = {0};
    bool is_untimed = false;
    double highest_share = 0;
    FOR_EACH (stairs, *list) {
        const Arrivals *arrivals = &stairs->arrivals;
        highest_share = fmax(highest_share, 100.0 * arrivals->times.count / MAX(arrivals->runs, 1));
        if (arrivals->is_untimed)
            is_untimed = true;
        FOR_EACH (time, arrivals->times)
            extent_add(&seconds, *time);
        if (arrivals->runs > 0)
            extent_add(&seconds, arrivals->longest);
        else if (stairs->series.label && stairs->series.style != BACKGROUND_SERIES)
            strings_add(sketch->arena, &absent, stairs->series.label);
    }
    if (highest_share == 0) {
        sketch->words = extent_is_empty(seconds) ? CHART_NO_RUNS : "No run reached the target";
        return;
    }
    extent_add(&seconds, seconds.lowest / LEAD_IN);
    sketch->x = scale_log(seconds, "CPU seconds");
    const double top = highest_share < LOW_SHARE ? SHARE_STEP * ceil(highest_share / SHARE_STEP) : 100;
    sketch->y = scale_linear((Extent){.lowest = 0, .highest = top},
                             to_medians ? "runs at the median cost (%)" : "runs at the target (%)");
    FOR_EACH (stairs, *list)
        if (stairs->arrivals.runs > 0)
            plot_stairs(sketch, stairs, seconds.lowest, list->count > 1);
    chart_note_absent(sketch, absent);
    if (is_untimed)
        sketch_note(sketch, "A solver printed its best solution only on exit, so its line is too late.");
}

static const char *target_text(const Study *study, const Target *target) {
    if (target->is_own_median)
        return "the median of these runs, so about half reach it by construction";
    if (strcmp(target->source, "target_gap") == 0)
        return string_format(study->arena, "a gap of %g %%", study->plan->target_gap);
    if (strcmp(target->source, "budget") == 0)
        return "the budget's target";
    return "the best-known cost";
}

void time_to_target_add(Charts *charts, const Study *study, int instance) {
    Arena *arena = charts->arena;
    const Target target = target_of(study, instance);
    const Overlay overlay = overlay_variants(study);
    StairsList list = {0};
    FOR_EACH (series, overlay) {
        Stairs stairs = {.series = *series};
        arrivals_add(arena, &stairs.arrivals, outcome_of(study, instance, series->index), target.cost);
        *PUSH(arena, list) = stairs;
    }
    Sketch sketch;
    sketch_begin(&sketch, charts, chart_name(study, "time-to-target", instance), "Time to target",
                 string_format(arena, "%s: time to %s", chart_subject(study, instance),
                               target.is_own_median ? "the median cost" : "the target"));
    if (has_any_run(study, instance))
        sketch_note(&sketch, "Target: %s, %s.",
                    cost_text(study->plan->instances.items[instance].unit, target.cost).text,
                    target_text(study, &target));
    draw(&sketch, &list, target.is_own_median);
    sketch_finish(&sketch);
}

typedef struct {
    Target *of_instance;
    const char *real; /* what those that are no medians are; NULL without any */
    int medians;
} StudyTargets;

static StudyTargets targets_of(const Study *study, const Coverage *coverage) {
    StudyTargets targets = {.of_instance = NEW(study->arena, Target, study->plan->instances.count)};
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        if (!coverage->includes[instance])
            continue;
        const Target target = target_of(study, instance);
        targets.of_instance[instance] = target;
        if (target.is_own_median) {
            targets.medians++;
            continue;
        }
        const char *text = target_text(study, &target);
        if (targets.real && strcmp(targets.real, text) != 0)
            text = "the budget's, or else the best-known cost";
        targets.real = text;
    }
    return targets;
}

static void note_targets(Sketch *sketch, const StudyTargets *targets) {
    if (targets->real)
        sketch_note(sketch, "Target: %s.", targets->real);
    else
        sketch_note(
            sketch,
            "Each target is the median of an instance's runs, so about half reach it by construction.");
}

static StairsList stairs_by_instance(Sketch *sketch, const Study *study, const StudyTargets *targets) {
    const Overlay overlay = overlay_instances(study);
    StairsList list = {0};
    FOR_EACH (series, overlay) {
        const Target *target = &targets->of_instance[series->index];
        Stairs stairs = {.series = *series};
        if (target->is_own_median)
            stairs.series.label = string_format(sketch->arena, "%s (median)", series->label);
        arrivals_add(sketch->arena, &stairs.arrivals, outcome_of(study, series->index, 0), target->cost);
        *PUSH(sketch->arena, list) = stairs;
    }
    if (targets->real && targets->medians > 0)
        sketch_note(sketch, "Lines marked (median) go to their own median cost instead, so about half of the "
                            "runs reach it by construction.");
    return list;
}

/* Among real targets a median would add successes that mean nothing, and leaving the instance out would
 * drop the hardest. So the best-known cost stands in, which no run reached. */
static void replace_medians(Sketch *sketch, Coverage *coverage, StudyTargets *targets) {
    const Plan *plan = coverage->study->plan;
    int unreached = 0;
    int left_out = 0;
    for (int instance = 0; instance < plan->instances.count; instance++) {
        Target *target = &targets->of_instance[instance];
        if (!target->is_own_median)
            continue;
        if (plan->instances.items[instance].has_best_known) {
            target->cost = plan->instances.items[instance].best_known;
            unreached++;
        } else {
            coverage->includes[instance] = false;
            coverage->count--;
            left_out++;
        }
    }
    if (unreached > 0)
        sketch_note(sketch,
                    "On %d of %d instances no run reached the best-known cost; runs there count as misses.",
                    unreached, coverage->count);
    if (left_out > 0)
        sketch_note(sketch, "Without %d instance%s whose only target is a median.", left_out,
                    string_plural(left_out));
}

static StairsList stairs_by_variant(Sketch *sketch, Coverage *coverage, StudyTargets *targets) {
    const Study *study = coverage->study;
    coverage_note(coverage, sketch);
    if (targets->real)
        replace_medians(sketch, coverage, targets);
    const Overlay overlay = overlay_variants(study);
    StairsList list = {0};
    FOR_EACH (series, overlay) {
        const CoveredCells cells = coverage_cells(coverage, series->index);
        Stairs stairs = {.series = *series};
        if (cells.count > 0 && series->style != BACKGROUND_SERIES)
            stairs.series.label = coverage_label(coverage, series->label, cells.count);
        FOR_EACH (cell, cells) {
            const Target *target = &targets->of_instance[*cell / study->plan->variants.count];
            arrivals_add(sketch->arena, &stairs.arrivals, &study->outcomes[*cell], target->cost);
        }
        *PUSH(sketch->arena, list) = stairs;
    }
    sketch_note(sketch, "All runs on %d instance%s are pooled.", coverage->count,
                string_plural(coverage->count));
    return list;
}

void time_to_target_add_overall(Charts *charts, const Study *study) {
    Coverage coverage = coverage_of(study);
    StudyTargets targets = targets_of(study, &coverage);
    Sketch sketch;
    sketch_begin(&sketch, charts, "time-to-target", "Overview",
                 string_format(charts->arena, "%s: time to %s", study->plan->name,
                               targets.real ? "the targets" : "the median costs"));
    note_targets(&sketch, &targets);
    StairsList list;
    if (study->plan->variants.count == 1 && overlay_holds_instances(study))
        list = stairs_by_instance(&sketch, study, &targets);
    else
        list = stairs_by_variant(&sketch, &coverage, &targets);
    draw(&sketch, &list, !targets.real);
    sketch_finish(&sketch);
}
