/* The mean gap over the work done, with other people's figures beside it. */
#include "analysis/coverage.h"
#include "analysis/descent.h"
#include "report/charts/curves.h"
#include "report/charts/overlay.h"
#include "report/charts/sketch.h"
#include "report/charts/study_charts.h"

#include <math.h>
#include <string.h>

/* The ceiling, in multiples of the highest final gap. */
static const double LOWEST_CEILING = 2;
static const double HIGHEST_CEILING = 4;

/* Final gaps this many times apart are told apart under any ceiling. */
static const double WIDE_RATIO = 4;

/* The share of a curve's work that counts as its start. */
static const double EARLY_SHARE = 0.1;

/* A cut that gains less than this factor is not worth explaining. */
static const double LEAST_GAIN = 1.5;

static const char *const UNIT_LABELS[UNIT_COUNT] = {"iterations", "tabu steps", "CPU seconds"};

/* The part of the chart that is worth seeing: huge early gaps would flatten the end. */
typedef struct {
    Extent work;
    Extent gaps;
    bool is_cut; /* the curves start above it */
} Closeup;

static const CurvePoint *last_point(const Curve *curve) {
    return &curve->points.items[curve->points.count - 1];
}

/* Work after the last improvement does not count. */
static double gap_after_start(const Curve *curve) {
    const CurvePoint *settled = curve->points.items;
    while (settled->y > last_point(curve)->y)
        settled++;
    double gap = curve->points.items[0].y;
    FOR_EACH (point, curve->points)
        if (point->x <= EARLY_SHARE * settled->x)
            gap = point->y;
    return gap;
}

static double ceiling_of(const Curves *curves, bool with_band) {
    Extent finals = extent_empty();
    double after_start = -INFINITY;
    FOR_EACH (curve, *curves) {
        extent_add(&finals, last_point(curve)->y);
        if (with_band)
            extent_add(&finals, last_point(curve)->spread.upper);
        after_start = fmax(after_start, gap_after_start(curve));
    }
    if (finals.highest <= 0)
        return INFINITY;
    const double ceiling = fmax(after_start, LOWEST_CEILING * finals.highest);
    if (finals.highest > WIDE_RATIO * finals.lowest)
        return ceiling;
    return fmin(ceiling, HIGHEST_CEILING * finals.highest);
}

static void widen_to_curve(Closeup *closeup, const Curve *curve, double ceiling, bool with_band) {
    FOR_EACH (point, curve->points) {
        /* The point before the first in view shows where the line comes from. */
        if (point != last_point(curve) && point[1].y > ceiling)
            continue;
        extent_add(&closeup->work, point->x);
        extent_add(&closeup->gaps, fmin(point->y, ceiling));
        if (with_band) {
            extent_widen(&closeup->gaps, fmin(point->spread.lower, ceiling));
            extent_widen(&closeup->gaps, fmin(point->spread.upper, ceiling));
        }
    }
}

/* Every curve must have a point. `kept` holds what must be in view too. */
static Closeup closeup_of(const Curves *curves, bool with_band, Closeup kept) {
    double highest = -INFINITY;
    FOR_EACH (curve, *curves)
        highest = fmax(highest, curve->points.items[0].y);
    double ceiling = fmax(ceiling_of(curves, with_band), kept.gaps.highest);
    Closeup closeup = kept;
    closeup.is_cut = highest > LEAST_GAIN * ceiling;
    if (!closeup.is_cut)
        ceiling = INFINITY;
    FOR_EACH (curve, *curves)
        widen_to_curve(&closeup, curve, ceiling, with_band);
    return closeup;
}

typedef struct {
    int average;
    int best;
} MarkerPair;

/* One shape for each algorithm, filled and open: diamond, wedge, pentagon, triangle, square and circle. */
static const MarkerPair SHAPES[] = {{13, 12}, {11, 10}, {15, 14}, {9, 8}, {5, 4}, {7, 6}};

/* The end of their runs has no checkpoint, and a logarithmic axis has no zero. */
static bool has_a_place(const Published *row, int instance, const char *algorithm) {
    if (row->instance != instance || !(row->checkpoint > 0))
        return false;
    if (isnan(row->average) && isnan(row->best))
        return false;
    return strcmp(row->algorithm, algorithm) == 0;
}

static void published_points_widen(const Study *study, int instance, Closeup *view) {
    FOR_EACH (row, study->published.rows) {
        if (!has_a_place(row, instance, row->algorithm))
            continue;
        extent_add(&view->work, row->checkpoint);
        extent_add(&view->gaps, gap_percent(row->average, study->gap_origin[instance]));
        extent_add(&view->gaps, gap_percent(row->best, study->gap_origin[instance]));
    }
}

static Strings algorithms_on(const Study *study, int instance) {
    Strings algorithms = {0};
    FOR_EACH (row, study->published.rows)
        if (has_a_place(row, instance, row->algorithm) && strings_find(&algorithms, row->algorithm) < 0)
            strings_add(study->arena, &algorithms, row->algorithm);
    return algorithms;
}

/* NULL if there is nothing to write. */
static const char *write_points(Sketch *sketch, const Study *study, int instance, const char *algorithm,
                                bool is_best) {
    const char *block = NULL;
    FOR_EACH (row, study->published.rows) {
        const double cost = is_best ? row->best : row->average;
        if (!has_a_place(row, instance, algorithm) || isnan(cost))
            continue;
        if (!block)
            block = sketch_block(sketch, "x and the published gap");
        const double gap = gap_percent(cost, study->gap_origin[instance]);
        fprintf(sketch->data, "%.9g %.7g\n", row->checkpoint, gap);
    }
    return block;
}

static void plot_points(Sketch *sketch, const char *block, const char *algorithm, const char *statistic,
                        int marker) {
    if (block)
        sketch_plot(sketch, string_format(sketch->arena, "%s %s", algorithm, statistic),
                    "%s with points pointtype %d pointsize 1 linewidth 0.7 linecolor rgb '#000000'", block,
                    marker);
}

static void published_points_plot(Sketch *sketch, const Study *study, int instance) {
    const Strings algorithms = algorithms_on(study, instance);
    const int drawn = MIN(algorithms.count, COUNT_OF(SHAPES));
    /* While there are shapes enough, an algorithm has the same one in every chart. */
    const bool keeps_shapes = study->published.algorithms.count <= COUNT_OF(SHAPES);
    for (int i = 0; i < drawn; i++) {
        const char *algorithm = algorithms.items[i];
        const MarkerPair shape =
            SHAPES[keeps_shapes ? strings_find(&study->published.algorithms, algorithm) : i];
        const char *averages = write_points(sketch, study, instance, algorithm, false);
        plot_points(sketch, averages, algorithm, "average", shape.average);
        const char *bests = write_points(sketch, study, instance, algorithm, true);
        plot_points(sketch, bests, algorithm, "best", shape.best);
    }
    const int left_out = algorithms.count - drawn;
    if (left_out > 0)
        sketch_note(sketch, "Without %d more published algorithm%s.", left_out, string_plural(left_out));
}

typedef struct {
    const Study *study;
    int instance;
    WorkGrid grid;
    Curves curves;
    Strings absent;
    const char *band; /* what the quartiles are of; NULL where several bands would hide the lines */
} Convergence;

static void add_curve(Convergence *chart, CurvePoints points, const Series *series) {
    Arena *arena = chart->study->arena;
    const Curve curve = {.label = series->label, .style = series->style, .points = points};
    if (curve.points.count > 0)
        *PUSH(arena, chart->curves) = curve;
    else if (series->label && series->style != BACKGROUND_SERIES)
        strings_add(arena, &chart->absent, series->label);
}

static const char *write_curve(Sketch *sketch, const Curve *curve) {
    const char *block = sketch_block(sketch, "x, then the mean, best and worst gap and the two quartiles");
    FOR_EACH (point, curve->points)
        fprintf(sketch->data, "%.9g %.7g %.7g %.7g %.7g %.7g\n", point->x, point->y, point->spread.lowest,
                point->spread.highest, point->spread.lower, point->spread.upper);
    return block;
}

/* gnuplot misplaces a band where it leaves a nonlinear axis, so the script cuts it. */
static void plot_band(Sketch *sketch, const char *block, const char *members) {
    fprintf(sketch->setup, "top = %.9g\ncapped(gap) = gap < top ? gap : top\n", sketch->y.high);
    sketch_plot(sketch, string_format(sketch->arena, "middle half of the %s", members),
                "%s using 1:(capped($5)):(capped($6)) with filledcurves %s", block,
                pen_band(sketch->arena, sketch->medium, 0));
}

static void plot_curves(Sketch *sketch, const Convergence *chart) {
    FOR_EACH (curve, chart->curves) {
        Curve drawn = *curve;
        const char *block = write_curve(sketch, curve);
        if (chart->band) {
            plot_band(sketch, block, chart->band);
            drawn.label = "mean";
        }
        curve_plot(sketch, &drawn, block, chart->curves.count > 1);
    }
}

static bool is_always_zero(const Curves *curves) {
    FOR_EACH (curve, *curves)
        FOR_EACH (point, curve->points)
            if (point->spread.lowest != 0 || point->spread.highest != 0)
                return false;
    return true;
}

static const char *words_for_zero(const Convergence *chart) {
    const Study *study = chart->study;
    double start = 0;
    FOR_EACH (curve, chart->curves)
        start = MAX(start, curve->points.items[0].x);
    const char *origin = chart_gap_origin(study, chart->instance);
    if (chart->grid.unit == UNIT_SECONDS)
        return string_format(study->arena, "Every run reached %s within %.2g CPU seconds", origin, start);
    const char *unit = chart->grid.unit == UNIT_STEPS ? "step" : "iteration";
    return string_format(study->arena, "Every run reached %s by %s %.0f", origin, unit, start);
}

static void draw(Sketch *sketch, const Convergence *chart) {
    const Study *study = chart->study;
    const Unit unit = chart->grid.unit;
    if (chart->curves.count == 0) {
        sketch->words = CHART_NO_RUNS;
        return;
    }
    const bool shows_published = chart->instance != ALL_INSTANCES && unit == study->plan->unit;
    Closeup view = {.work = extent_empty(), .gaps = extent_empty()};
    if (shows_published)
        published_points_widen(study, chart->instance, &view);
    view = closeup_of(&chart->curves, chart->band != NULL, view);
    if (extent_is_zero(view.gaps) && is_always_zero(&chart->curves)) {
        sketch->words = words_for_zero(chart);
        return;
    }
    sketch->x = scale_log(view.work, UNIT_LABELS[unit]);
    sketch->x.is_whole = unit != UNIT_SECONDS;
    sketch->y = scale_for_gaps(view.gaps, chart_gap_label(study, chart->instance));
    plot_curves(sketch, chart);
    if (shows_published)
        published_points_plot(sketch, study, chart->instance);
    if (view.is_cut)
        sketch_note(sketch, "Higher early gaps are out of view.");
    chart_note_absent(sketch, chart->absent);
}

static bool any_variant_counts_in(const Plan *plan, int instance, Unit unit) {
    for (int variant = 0; variant < plan->variants.count; variant++)
        if (counts_in(plan, plan_cell(plan, instance, variant), unit))
            return true;
    return false;
}

void convergence_add(Charts *charts, const Study *study, int instance, Unit unit) {
    const Plan *plan = study->plan;
    Arena *arena = charts->arena;
    if (!any_variant_counts_in(plan, instance, unit))
        return;
    Convergence chart = {.study = study, .instance = instance, .grid = descent_grid(study, instance, unit)};
    const Overlay overlay = overlay_variants(study);
    FOR_EACH (series, overlay)
        add_curve(&chart, descent_of_cell(&chart.grid, plan_cell(plan, instance, series->index)), series);
    if (plan->variants.count == 1 && outcome_of(study, instance, 0)->runs.count > 1)
        chart.band = "seeds";
    const char *kind = unit == plan->unit ? "convergence" : UNIT_NAMES[unit];
    Sketch sketch;
    sketch_begin(
        &sketch, charts, chart_name(study, kind, instance),
        string_format(arena, "Convergence by %s", UNIT_LABELS[unit]),
        string_format(arena, "%s: mean gap over %s", chart_subject(study, instance), seeds_text(study)));
    draw(&sketch, &chart);
    sketch_finish(&sketch);
}

static Unit common_unit(const Study *study) {
    const Plan *plan = study->plan;
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (study->outcomes[cell].runs.count > 0 && !counts_in(plan, cell, plan->unit))
            return UNIT_SECONDS;
    return plan->unit;
}

static void add_instance_curves(Convergence *chart) {
    const Overlay overlay = overlay_instances(chart->study);
    FOR_EACH (series, overlay)
        add_curve(chart, descent_of_cell(&chart->grid, plan_cell(chart->study->plan, series->index, 0)),
                  series);
}

static void add_variant_curves(Convergence *chart, const Coverage *coverage) {
    const Overlay overlay = overlay_variants(chart->study);
    FOR_EACH (series, overlay) {
        const CoveredCells cells = coverage_cells(coverage, series->index);
        if (cells.count > 0 && series->style != BACKGROUND_SERIES)
            series->label = coverage_label(coverage, series->label, cells.count);
        add_curve(chart, descent_of_cells(&chart->grid, cells.items, cells.count), series);
    }
    if (overlay.count == 1)
        chart->band = string_format(chart->study->arena, "%d instances", coverage->count);
}

void convergence_add_overview(Charts *charts, const Study *study) {
    const Plan *plan = study->plan;
    Arena *arena = charts->arena;
    const Coverage coverage = coverage_of(study);
    const bool averages = plan->variants.count > 1 || !overlay_holds_instances(study);
    Convergence chart = {.study = study,
                         .instance = ALL_INSTANCES,
                         .grid = descent_grid(study, ALL_INSTANCES, common_unit(study))};
    const char *members = seeds_text(study);
    if (averages && coverage.count > 1)
        members = string_format(arena, "%d instances and %s", coverage.count, members);
    Sketch sketch;
    sketch_begin(&sketch, charts, "overview", "Overview",
                 string_format(arena, "%s: mean gap over %s", plan->name, members));
    if (averages) {
        add_variant_curves(&chart, &coverage);
        coverage_note(&coverage, &sketch);
    } else {
        add_instance_curves(&chart);
    }
    draw(&sketch, &chart);
    sketch_finish(&sketch);
}
