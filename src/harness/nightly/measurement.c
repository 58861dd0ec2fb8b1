#include "nightly/measurement.h"

#include <math.h>
#include <string.h>

/* Below this, a run's time is mostly set-up and noise. */
static const double SHORTEST_TIMED_RUN = 0.005;

static const double STEPS_PER_UNIT_OF_WORK = 1e6;

/* The history keeps six decimals of a gap. */
static const double GAP_SCALE = 1e6;

static uint32_t path_digest(const Run *run) {
    const int64_t found_at = run->trace.items[run->trace.count - 1].steps;
    return (uint32_t)hash_bytes(run->permutation, sizeof(int) * (size_t)run->n, (uint64_t)found_at);
}

static void add_times(Arena *arena, const Outcome *outcome, bool counts_steps, Measurement *measurement) {
    FOR_EACH (entry, outcome->runs) {
        const Run *run = *entry;
        const double work = counts_steps ? (double)run->result.steps / STEPS_PER_UNIT_OF_WORK : 1;
        const bool is_timed = run->calibration_seconds > 0 && run->result.seconds >= SHORTEST_TIMED_RUN;
        if (work > 0 && is_timed)
            *PUSH(arena, measurement->times) = run->result.seconds / work / run->calibration_seconds;
    }
}

static Measurement measure_cell(const Study *study, int cell) {
    Arena *arena = study->arena;
    const Outcome *outcome = &study->outcomes[cell];
    const PlanInstance *instance = instance_of_cell(study->plan, cell);
    const Solver *solver = study->plan->cells[cell].solver;
    const char *budget = budget_text(arena, &study->plan->cells[cell].budget);
    const bool counts_steps = kind_of_cell(study->plan, cell)->counts_steps;
    const bool timed_budget = study->plan->cells[cell].budget.seconds > 0;
    Measurement measurement = {.instance = instance->name,
                               .variant = variant_of_cell(study->plan, cell)->label,
                               .machine = provenance_machine(arena, outcome->runs.items[0]->provenance),
                               .conditions = hash_bytes(budget, strlen(budget), instance->digest),
                               .parameters = hash_text(solver->kind->given(solver, arena)),
                               .unit = instance->unit,
                               .circumstances = outcome->circumstances,
                               .repeatable = kind_of_cell(study->plan, cell)->repeatable && !timed_budget,
                               .mean_gap = NAN,
                               .steps_per_second = NAN};
    if (instance->has_best_known)
        measurement.mean_gap = round(outcome->mean_gap * GAP_SCALE) / GAP_SCALE;
    if (counts_steps)
        measurement.steps_per_second = outcome->mean_steps / outcome->mean_seconds;
    FOR_EACH (run, outcome->runs)
        *PUSH(arena, measurement.results) =
            (SeedResult){(*run)->seed, (*run)->result.cost, path_digest(*run)};
    if (counts_steps || !timed_budget)
        add_times(arena, outcome, counts_steps, &measurement);
    return measurement;
}

Measurements measurements_of(const Study *study) {
    Measurements measurements = {0};
    for (int cell = 0; cell < plan_cell_count(study->plan); cell++)
        if (study->outcomes[cell].runs.count)
            *PUSH(study->arena, measurements) = measure_cell(study, cell);
    return measurements;
}

int experiment_order(const Measurement *a, const Measurement *b) {
    if (a->conditions != b->conditions)
        return a->conditions < b->conditions ? -1 : 1;
    const int order = strcmp(a->instance, b->instance);
    if (order != 0)
        return order;
    return strcmp(a->variant, b->variant);
}

bool same_experiment(const Measurement *a, const Measurement *b) {
    return experiment_order(a, b) == 0;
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

double mean_cost(const Measurement *measurement) {
    double sum = 0;
    FOR_EACH (result, measurement->results)
        sum += (double)result->cost;
    return sum / measurement->results.count;
}

double typical_time(const Measurement *measurement) {
    if (measurement->times.count == 0)
        return NAN;
    return sample_median((Sample){measurement->times.items, measurement->times.count});
}
