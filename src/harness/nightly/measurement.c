#include "nightly/measurement.h"

#include "analysis/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double STEPS_PER_UNIT_OF_WORK = 1e6;

static double median_of(const double *values, int count) {
    if (count == 0)
        return NAN;
    return sample_median((Sample){values, count});
}

static uint32_t path_digest(const Run *run) {
    const int64_t found_at = run_last_improvement(run)->steps;
    return (uint32_t)hash_bytes(run->permutation, sizeof(int) * (size_t)run->n, (uint64_t)found_at);
}

/* In millions of steps, or in runs. A command under a budget in seconds has no speed that we can see. */
static double work_of(const PlanCell *cell, const Run *run) {
    if (cell->solver->kind->counts_steps)
        return (double)run->result.steps / STEPS_PER_UNIT_OF_WORK;
    return cell->budget.seconds > 0 ? 0 : 1;
}

static void add_timing(Arena *arena, const PlanCell *cell, const Run *const *runs, int count,
                       Measurement *measurement) {
    Numbers seconds = {0};
    Numbers calibrations = {0};
    double all_steps = 0;
    double all_seconds = 0;
    for (int i = 0; i < count; i++) {
        const Run *run = runs[i];
        if (!run_is_good(run))
            continue;
        all_steps += (double)run->result.steps;
        all_seconds += run->result.seconds;
        const double time = run->result.seconds / work_of(cell, run) / run->calibration_seconds;
        if (!isfinite(time) || time <= 0)
            continue;
        *PUSH(arena, measurement->times) = time;
        *PUSH(arena, seconds) = run->result.seconds;
        *PUSH(arena, calibrations) = run->calibration_seconds;
    }
    measurement->seconds = median_of(seconds.items, seconds.count);
    measurement->calibration_seconds = median_of(calibrations.items, calibrations.count);
    measurement->steps_per_second = NAN;
    if (cell->solver->kind->counts_steps && all_seconds > 0)
        measurement->steps_per_second = all_steps / all_seconds;
}

static uint64_t conditions_of(Arena *arena, const Plan *plan, int cell) {
    const char *budget = budget_text(arena, &plan->cells[cell].budget);
    return hash_bytes(budget, strlen(budget), instance_of_cell(plan, cell)->digest);
}

static Measurement describe_cell(Arena *arena, const Plan *plan, int cell) {
    const PlanInstance *instance = instance_of_cell(plan, cell);
    const PlanVariant *variant = variant_of_cell(plan, cell);
    const Solver *solver = plan->cells[cell].solver;
    const bool follows_the_seed = solver->kind->repeatable || variant->is_repeatable;
    return (Measurement){.instance = instance->name,
                         .variant = variant->label,
                         .machine = "",
                         .conditions = conditions_of(arena, plan, cell),
                         .parameters = hash_text(solver->kind->given(solver, arena)),
                         .unit = instance->unit,
                         .has_best_known = instance->has_best_known,
                         .best_known = instance->best_known,
                         .repeatable = follows_the_seed && plan->cells[cell].budget.seconds == 0,
                         .mean_gap = NAN};
}

Measurement *measure_runs(Arena *arena, const Plan *plan, int cell, const Run *const *runs, int count) {
    Measurement *measurement = NEW(arena, Measurement, 1);
    *measurement = describe_cell(arena, plan, cell);
    long double costs = 0;
    for (int i = 0; i < count; i++) {
        const Run *run = runs[i];
        if (!run)
            continue;
        if (!*measurement->machine)
            measurement->machine = provenance_machine(arena, run->provenance);
        if (!run_is_good(run)) {
            measurement->failed++;
            continue;
        }
        *PUSH(arena, measurement->results) = (SeedResult){run->seed, run->result.cost, path_digest(run)};
        circumstances_add(arena, &measurement->circumstances, &plan->cells[cell], run);
        costs += (long double)run->result.cost;
    }
    if (measurement->has_best_known && measurement->results.count > 0)
        measurement->mean_gap = gap_percent(costs / measurement->results.count, measurement->best_known);
    add_timing(arena, &plan->cells[cell], runs, count, measurement);
    measurement_finish(measurement);
    return measurement;
}

Measurements measurements_of(Arena *arena, const Results *results) {
    const Plan *plan = results->plan;
    Measurements measurements = {0};
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        *PUSH(arena, measurements) =
            measure_runs(arena, plan, cell, runs_of_cell(results, cell), plan->seeds.count);
    return measurements;
}

Measurement *measurement_without_runs(Arena *arena, const Measurement *like) {
    Measurement *empty = NEW(arena, Measurement, 1);
    *empty = (Measurement){.instance = like->instance,
                           .variant = like->variant,
                           .machine = "",
                           .conditions = like->conditions,
                           .parameters = like->parameters,
                           .unit = like->unit,
                           .has_best_known = like->has_best_known,
                           .best_known = like->best_known,
                           .repeatable = like->repeatable,
                           .time = NAN,
                           .seconds = NAN,
                           .calibration_seconds = NAN,
                           .mean_gap = NAN,
                           .steps_per_second = NAN};
    return empty;
}

static int by_seed(const void *left, const void *right) {
    const SeedResult *a = left;
    const SeedResult *b = right;
    return (a->seed > b->seed) - (a->seed < b->seed);
}

void measurement_finish(Measurement *measurement) {
    if (measurement->results.count > 1)
        qsort(measurement->results.items, (size_t)measurement->results.count, sizeof(SeedResult), by_seed);
    measurement->time = median_of(measurement->times.items, measurement->times.count);
}

int most_seeds(Measurements nights) {
    int most = 0;
    FOR_EACH (night, nights)
        most = MAX(most, (*night)->results.count);
    return most;
}

const SeedResult *result_of_seed(const Measurement *measurement, uint64_t seed) {
    if (measurement->results.count == 0)
        return NULL;
    return bsearch(&(SeedResult){.seed = seed}, measurement->results.items,
                   (size_t)measurement->results.count, sizeof(SeedResult), by_seed);
}

uint64_t row_key(const Measurement *measurement) {
    const uint64_t key =
        hash_bytes(measurement->instance, strlen(measurement->instance), measurement->conditions);
    return hash_bytes(measurement->variant, strlen(measurement->variant), key);
}

uint64_t row_key_of_cell(const Plan *plan, int cell) {
    Arena arena = {0};
    const uint64_t key = row_key(&(Measurement){.instance = instance_of_cell(plan, cell)->name,
                                                .variant = variant_of_cell(plan, cell)->label,
                                                .conditions = conditions_of(&arena, plan, cell)});
    arena_release(&arena);
    return key;
}

const char *row_name(Arena *arena, const Measurement *measurement) {
    return string_format(arena, "%s (%s)", measurement->instance, measurement->variant);
}

bool can_compare(const Measurement *a, const Measurement *b, Aspect aspect) {
    return obstacle_between(&a->circumstances, &b->circumstances, aspect) == OBSTACLE_NONE;
}

bool same_parameters(const Measurement *a, const Measurement *b) {
    const bool are_recorded = a->parameters && b->parameters;
    return !are_recorded || a->parameters == b->parameters;
}

bool can_compare_speed(const Measurement *a, const Measurement *b) {
    return same_parameters(a, b) && can_compare(a, b, COMPARE_TIMES);
}

/* A row that does not give its seconds has times only for runs that were long enough. */
bool is_long_enough_to_time(const Measurement *measurement) {
    if (measurement->times.count == 0)
        return false;
    return isnan(measurement->seconds) || measurement->seconds >= SHORTEST_TIMED_RUN;
}

double mean_cost(const Measurement *const *measurements, int count) {
    long double sum = 0;
    int results = 0;
    for (int i = 0; i < count; i++) {
        FOR_EACH (result, measurements[i]->results)
            sum += (long double)result->cost;
        results += measurements[i]->results.count;
    }
    if (results == 0)
        return NAN;
    return (double)(sum / results);
}
