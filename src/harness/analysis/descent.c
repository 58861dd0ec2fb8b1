#include "analysis/descent.h"

#include <gsl/gsl_sort.h>
#include <math.h>

enum { GRID_POINTS = 100 };

/* The most that the last amount may be to the first, and the least amount that is shown. */
static const double SPANS[UNIT_COUNT] = {1e5, 1e3, 1e3};
static const double LEAST_AMOUNTS[UNIT_COUNT] = {1, 1, 1e-6};

static bool has_curve(const Study *study, int cell, Unit unit) {
    return study->outcomes[cell].runs.count > 0 && counts_in(study->plan, cell, unit);
}

static double end_of_cell(const Study *study, int cell, Unit unit) {
    double end = LEAST_AMOUNTS[unit];
    FOR_EACH (run, study->outcomes[cell].runs)
        end = fmax(end, progress_in(&(*run)->result, unit));
    /* A run ends a moment after its time limit. */
    const double limit = budget_limit(&study->plan->cells[cell].budget, unit);
    if (limit > 0)
        return fmin(end, limit);
    return end;
}

typedef struct {
    double earliest;
    double latest; /* 0 if no cell has a curve */
} Ends;

static Ends ends_of(const Study *study, int instance, Unit unit) {
    const int variants = study->plan->variants.count;
    const bool is_all = instance == ALL_INSTANCES;
    const int first = is_all ? 0 : instance * variants;
    const int count = is_all ? plan_cell_count(study->plan) : variants;
    Ends ends = {INFINITY, 0};
    for (int cell = first; cell < first + count; cell++) {
        if (!has_curve(study, cell, unit))
            continue;
        const double end = end_of_cell(study, cell, unit);
        ends = (Ends){fmin(ends.earliest, end), fmax(ends.latest, end)};
    }
    return ends;
}

/* Log-spaced, with the checkpoints added so that curves pass through the tables' values. */
WorkGrid descent_grid(const Study *study, int instance, Unit unit) {
    const Plan *plan = study->plan;
    WorkGrid grid = {.study = study, .unit = unit};
    const Ends ends = ends_of(study, instance, unit);
    if (ends.latest == 0)
        return grid;
    const double last = ends.latest;
    const double first = fmax(fmin(last / SPANS[unit], ends.earliest / 10), LEAST_AMOUNTS[unit]);
    LIST(double) amounts = {0};
    for (int i = 0; i < GRID_POINTS; i++) {
        const double amount = first * pow(last / first, (double)i / GRID_POINTS);
        *PUSH(study->arena, amounts) = unit == UNIT_SECONDS ? amount : round(amount);
    }
    const double *checkpoints = plan->instances.items[MAX(instance, 0)].checkpoints;
    for (int column = 0; unit == plan->unit && column < plan->columns.count; column++)
        if (checkpoints[column] >= first && checkpoints[column] < last)
            *PUSH(study->arena, amounts) = checkpoints[column];
    gsl_sort(amounts.items, 1, (size_t)amounts.count);
    for (int i = 0; i < amounts.count; i++)
        if (i == 0 || amounts.items[i] > amounts.items[i - 1])
            *PUSH(study->arena, grid.amounts) = amounts.items[i];
    return grid;
}

/* NAN until every run has a cost, since a mean over some of them would not be comparable. An infinite
 * amount is the end of each run. `gaps` may be NULL. */
static double mean_gap_by(const WorkGrid *grid, int cell, double amount, double *gaps) {
    const Study *study = grid->study;
    const Outcome *outcome = &study->outcomes[cell];
    const int64_t origin = study->gap_origin[cell / study->plan->variants.count];
    long double sum = 0;
    for (int i = 0; i < outcome->runs.count; i++) {
        const Run *run = outcome->runs.items[i];
        const qap_progress *best = isinf(amount) ? &run->result : run_best_by(run, grid->unit, amount);
        if (!best)
            return NAN;
        sum += (long double)best->cost;
        if (gaps)
            gaps[i] = gap_percent((long double)best->cost, origin);
    }
    return gap_percent(sum / outcome->runs.count, origin);
}

static void add_point(Arena *arena, CurvePoints *curve, double x, double mean, Sample gaps) {
    if (!isnan(mean))
        *PUSH(arena, *curve) = (CurvePoint){x, mean, quartiles_of(gaps)};
}

CurvePoints descent_of_cell(const WorkGrid *grid, int cell) {
    const Study *study = grid->study;
    CurvePoints curve = {0};
    if (!has_curve(study, cell, grid->unit))
        return curve;
    const Outcome *outcome = &study->outcomes[cell];
    const double end = end_of_cell(study, cell, grid->unit);
    double *gaps = NEW(study->arena, double, outcome->runs.count);
    FOR_EACH (x, grid->amounts) {
        if (*x >= end)
            break;
        const double mean = mean_gap_by(grid, cell, *x, gaps);
        add_point(study->arena, &curve, *x, mean, (Sample){gaps, outcome->runs.count});
    }
    add_point(study->arena, &curve, end, outcome->mean_gap, outcome->gaps);
    return curve;
}

static void add_mean_point(const WorkGrid *grid, const int *cells, int count, double x, double amount,
                           CurvePoints *curve) {
    Arena scratch = {0};
    double *means = NEW(&scratch, double, count);
    for (int i = 0; i < count; i++)
        means[i] = mean_gap_by(grid, cells[i], amount, NULL);
    const Sample sample = {means, count};
    add_point(grid->study->arena, curve, x, sample_mean(sample), sample);
    arena_release(&scratch);
}

CurvePoints descent_of_cells(const WorkGrid *grid, const int *cells, int count) {
    CurvePoints curve = {0};
    if (count == 0)
        return curve;
    double end = 0;
    for (int i = 0; i < count; i++)
        end = fmax(end, end_of_cell(grid->study, cells[i], grid->unit));
    FOR_EACH (x, grid->amounts)
        if (*x < end)
            add_mean_point(grid, cells, count, *x, *x, &curve);
    add_mean_point(grid, cells, count, end, INFINITY, &curve);
    return curve;
}
