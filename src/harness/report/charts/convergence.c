#include "report/charts/convergence.h"

#include <gsl/gsl_sort.h>
#include <math.h>

enum { GRID_POINTS = 70, MOST_BANDS = 3 };

static const char *const AXIS_LABELS[UNIT_COUNT] = {"iterations", "tabu steps", "CPU seconds"};
static const double SPANS[UNIT_COUNT] = {1e5, 1e3, 1e3};

typedef LIST(double) Grid;

typedef struct {
    double mean, best, worst;
} Spread;

static double extent_of_cell(const Study *study, int cell, Unit unit) {
    double last = 0;
    FOR_EACH (run, study->outcomes[cell].runs)
        last = fmax(last, progress_in(&(*run)->result, unit));
    return last;
}

/* Log-spaced, with the checkpoints added so that curves pass through the tables' values. */
static Grid grid_up_to(const Study *study, Unit unit, double last) {
    const bool whole = unit != UNIT_SECONDS;
    last = fmax(last, whole ? 1 : 1e-5);
    const double first = fmax(last / SPANS[unit], whole ? 1 : 1e-6);
    Grid points = {0}, grid = {0};
    for (int i = 0; i < GRID_POINTS; i++) {
        const double x = first * pow(last / first, (double)i / GRID_POINTS);
        *PUSH(study->arena, points) = whole ? round(x) : x;
    }
    *PUSH(study->arena, points) = last;
    for (int column = 0; unit == study->plan->unit && column < study->plan->columns.count; column++) {
        const double x = study->plan->instances.items->checkpoints[column];
        if (x >= first && x < last)
            *PUSH(study->arena, points) = x;
    }
    gsl_sort(points.items, 1, (size_t)points.count);
    FOR_EACH (x, points)
        if (x == points.items || *x > x[-1])
            *PUSH(study->arena, grid) = *x;
    return grid;
}

/* False until every run has a cost, since a mean over some of them would not be comparable. */
static bool spread_at(const Study *study, int cell, Unit unit, double x, Spread *spread) {
    const Outcome *outcome = &study->outcomes[cell];
    int64_t best = INT64_MAX, worst = INT64_MIN;
    long double sum = 0;
    FOR_EACH (run, outcome->runs) {
        const qap_progress *reached = run_best_by(*run, unit, x);
        if (!reached)
            return false;
        const int64_t cost = reached->cost;
        best = MIN(best, cost);
        worst = MAX(worst, cost);
        sum += (long double)cost;
    }
    if (outcome->runs.count == 0)
        return false;
    const int64_t origin = study->gap_origin[cell / study->plan->variants.count];
    *spread = (Spread){gap_percent(sum / outcome->runs.count, origin), gap_percent((long double)best, origin),
                       gap_percent((long double)worst, origin)};
    return true;
}

static bool has_curve(const Study *study, int cell, Unit unit) {
    return study->outcomes[cell].runs.count > 0 && counts_in(study->plan, cell, unit);
}

static void plot_curve(Sketch *sketch, const char *block, const char *label, int style, int points) {
    sketch_plot(sketch, label, "%s using 1:2 with lines %s", block, series_line(sketch->arena, style));
    if (style != BACKGROUND_SERIES || points == 1)
        sketch_plot(sketch, NULL,
                    "%s every ::%d using 1:2 with points pointtype 7 pointsize 0.5 linecolor rgb '%s'", block,
                    points - 1, series_colour(style));
}

static void add_series(Sketch *sketch, const Study *study, const Overlay *overlay, const Series *series,
                       Unit unit, const Grid *grid, Extent *gaps) {
    const double last = fmax(extent_of_cell(study, series->cell, unit), grid->items[0]);
    const bool band = overlay->list.count <= MOST_BANDS, alone = overlay->list.count == 1;
    const char *block = NULL;
    int points = 0;
    FOR_EACH (point, *grid) {
        const double x = fmin(*point, last);
        Spread spread;
        if (spread_at(study, series->cell, unit, x, &spread)) {
            block =
                block ? block : sketch_block(sketch, "x, then the mean, best and worst gap over the seeds");
            fprintf(sketch->data, "%.9g %.7g %.7g %.7g\n", x, spread.mean, spread.best, spread.worst);
            extent_add(gaps, spread.mean);
            extent_add(gaps, band ? spread.best : spread.mean);
            extent_add(gaps, band ? spread.worst : spread.mean);
            points++;
        }
        if (x == last)
            break;
    }
    if (block && band)
        sketch_plot(
            sketch, alone ? "best to worst seed" : NULL,
            "%s using 1:3:4 with filledcurves fillstyle transparent solid 0.15 noborder linecolor rgb '%s'",
            block, series_colour(series->style));
    if (block)
        plot_curve(sketch, block, alone ? "mean" : legend_label(sketch->arena, overlay, series),
                   series->style, points);
}

static void add_published(Sketch *sketch, const Study *study, int instance, const Grid *grid, Extent *gaps) {
    for (int best = 0; best < 2; best++) {
        const char *block = NULL;
        FOR_EACH (published, study->published.rows) {
            const double gap =
                gap_percent(best ? published->best : published->average, study->gap_origin[instance]);
            if (published->instance != instance || isnan(gap) || published->checkpoint < grid->items[0] ||
                published->checkpoint > grid->items[grid->count - 1])
                continue;
            block = block ? block : sketch_block(sketch, "x and the published gap");
            fprintf(sketch->data, "%.9g %.7g\n", published->checkpoint, gap);
            extent_add(gaps, gap);
        }
        if (block)
            sketch_plot(sketch, best ? "published best" : "published average",
                        "%s with points pointtype %d pointsize 0.9 linecolor rgb '#000000'", block,
                        best ? 10 : 7);
    }
}

static void finish(Sketch *sketch, const Study *study, int instance, Unit unit, const Grid *grid,
                   Extent gaps) {
    sketch_log_x_axis(sketch, grid->items[0], grid->items[grid->count - 1], AXIS_LABELS[unit]);
    sketch_gap_axis(sketch, 'y', gaps, gap_label(study, instance));
    sketch_finish(sketch);
}

static Grid grid_for(const Study *study, int first_cell, int cells, Unit unit) {
    double last = 0;
    for (int cell = first_cell; cell < first_cell + cells; cell++)
        last = fmax(last, extent_of_cell(study, cell, unit));
    return grid_up_to(study, unit, last);
}

static void add_overlay(Sketch *sketch, const Study *study, const Overlay *overlay, Unit unit,
                        const Grid *grid, Extent *gaps) {
    FOR_EACH (series, overlay->list)
        if (has_curve(study, series->cell, unit))
            add_series(sketch, study, overlay, series, unit, grid, gaps);
}

void add_convergence(Charts *charts, const Study *study, int instance, Unit unit) {
    const Plan *plan = study->plan;
    const Overlay overlay = overlay_variants(study, instance);
    const Grid grid = grid_for(study, plan_cell(plan, instance, 0), plan->variants.count, unit);
    const bool has_bands = overlay.list.count > 1 && overlay.list.count <= MOST_BANDS;
    Extent gaps = extent_empty();
    Sketch sketch;
    sketch_begin(&sketch, charts,
                 chart_name(study, unit == plan->unit ? "convergence" : UNIT_NAMES[unit], instance),
                 string_format(charts->arena, "Convergence by %s", AXIS_LABELS[unit]),
                 string_format(charts->arena, "%s: mean gap over %s%s", chart_subject(study, instance),
                               seeds_text(study), has_bands ? ", from best to worst shaded" : ""));
    add_overlay(&sketch, study, &overlay, unit, &grid, &gaps);
    if (unit == plan->unit && sketch.plots.count)
        add_published(&sketch, study, instance, &grid, &gaps);
    finish(&sketch, study, instance, unit, &grid, gaps);
}

/* One variant's mean over all instances; a run that has ended keeps its last cost. */
static void add_mean_series(Sketch *sketch, const Study *study, const Overlay *overlay, const Series *series,
                            Unit unit, const Grid *grid, Extent *gaps) {
    const Plan *plan = study->plan;
    const char *block = NULL;
    int points = 0;
    FOR_EACH (x, *grid) {
        double mean = 0;
        for (int instance = 0; instance < plan->instances.count && !isnan(mean); instance++) {
            Spread spread;
            mean += spread_at(study, plan_cell(plan, instance, series->cell), unit, *x, &spread)
                        ? spread.mean / plan->instances.count
                        : NAN;
        }
        if (isnan(mean))
            continue;
        block = block ? block : sketch_block(sketch, "x and the mean gap over instances and seeds");
        fprintf(sketch->data, "%.9g %.7g\n", *x, mean);
        extent_add(gaps, mean);
        points++;
    }
    if (block)
        plot_curve(sketch, block, legend_label(sketch->arena, overlay, series), series->style, points);
}

void add_overview(Charts *charts, const Study *study) {
    const Plan *plan = study->plan;
    const bool compares = plan->variants.count > 1;
    const Overlay overlay = compares ? overlay_variants(study, 0) : overlay_instances(study);
    Unit unit = plan->unit;
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (!counts_in(plan, cell, unit))
            unit = UNIT_SECONDS;
    const Grid grid = grid_for(study, 0, plan_cell_count(plan), unit);
    Extent gaps = extent_empty();
    Sketch sketch;
    sketch_begin(&sketch, charts, "overview", "Overview",
                 string_format(charts->arena, "%s: mean gap over %s%s", plan->name,
                               compares && plan->instances.count > 1
                                   ? string_format(charts->arena, "%d instances and ", plan->instances.count)
                                   : "",
                               seeds_text(study)));
    if (compares)
        FOR_EACH (series, overlay.list)
            add_mean_series(&sketch, study, &overlay, series, unit, &grid, &gaps);
    else
        add_overlay(&sketch, study, &overlay, unit, &grid, &gaps);
    finish(&sketch, study, ALL_INSTANCES, unit, &grid, gaps);
}
