#include "solver/algorithm_solver.h"

#include "search/solve.h"

#include <math.h>
#include <string.h>

#define ALGORITHM_PREFIX "algorithm="

static const double SECONDS_PER_CELL = 4e-11;
static const double CELLS_OF_OVERHEAD = 3000;

static const AlgorithmSolver *own(const Solver *solver) {
    return (const AlgorithmSolver *)solver;
}

static Settings defaults_of(Arena *arena, DefaultSettings *cache, const Algorithm *algorithm, int n) {
    if (cache->n != n)
        *cache = (DefaultSettings){.n = n};
    FOR_EACH (known, cache->known)
        if (known->algorithm == algorithm)
            return *known;
    const Settings defaults = settings_default(arena, algorithm, n);
    memory_require(defaults.values);
    *PUSH(arena, cache->known) = defaults;
    return defaults;
}

AlgorithmSolver *algorithm_solver_create(Arena *arena, DefaultSettings *cache, const Algorithm *algorithm,
                                         int n) {
    const Settings defaults = defaults_of(arena, cache, algorithm, n);
    void *values = NEW(arena, char, algorithm->settings_size);
    memcpy(values, defaults.values, algorithm->settings_size);
    AlgorithmSolver *solver = NEW(arena, AlgorithmSolver, 1);
    *solver = (AlgorithmSolver){.solver.kind = &ALGORITHM_SOLVER,
                                .settings = {algorithm, values},
                                .defaults = defaults,
                                .revision = algorithm->revision};
    return solver;
}

/* False for a parameter or a choice that this build lacks. */
static bool apply_change(AlgorithmSolver *solver, const char *name, const char *value, int n) {
    if (strcmp(name, ALGORITHM_PARAMETER.name) == 0)
        return strcmp(value, solver->settings.algorithm->name) == 0;
    if (!algorithm_parameter(solver->settings.algorithm, name))
        return false;
    return settings_read(&solver->settings, name, value, n, NULL);
}

AlgorithmSolver *algorithm_solver_parse(Arena *arena, DefaultSettings *cache, const Strings *changes, int n) {
    const Algorithm *named = NULL;
    const bool names_one = changes->count > 0 && string_starts_with(changes->items[0], ALGORITHM_PREFIX);
    if (names_one)
        named = algorithm_find(changes->items[0] + strlen(ALGORITHM_PREFIX), NULL);
    AlgorithmSolver *solver = algorithm_solver_create(arena, cache, named ? named : ALGORITHMS[0], n);
    solver->is_of_unknown_algorithm = names_one && !named;
    FOR_EACH (change, *changes) {
        const char *sign = strchr(*change, '=');
        if (!sign)
            return NULL;
        const char *name = string_copy(arena, *change, (size_t)(sign - *change));
        if (!solver->is_of_unknown_algorithm && apply_change(solver, name, sign + 1, n))
            continue;
        solver->stored_changes = *changes;
        strings_add(arena, &solver->unknown, *change);
        if (!algorithms_parameter(name, NULL))
            strings_add(arena, &solver->solver.own_parameters, name);
    }
    return solver;
}

Strings solver_unknown_settings(const Solver *solver) {
    if (solver->kind != &ALGORITHM_SOLVER)
        return (Strings){0};
    return own(solver)->unknown;
}

const char *parameter_value_text(Arena *arena, const Parameter *parameter, double value) {
    if (parameter->type == PARAMETER_CHOICE)
        return parameter->choices[(int)value];
    return string_of_number(arena, value);
}

Strings algorithm_solver_changes(const AlgorithmSolver *solver, Arena *arena) {
    if (solver->unknown.count)
        return solver->stored_changes;
    const Algorithm *algorithm = solver->settings.algorithm;
    Strings changes = {0};
    if (algorithm != ALGORITHMS[0])
        strings_add(arena, &changes, string_format(arena, ALGORITHM_PREFIX "%s", algorithm->name));
    for (int i = 0; i < algorithm->parameter_count; i++) {
        const Parameter *parameter = &algorithm->parameters[i];
        const double value = settings_get(&solver->settings, parameter);
        if (value == settings_get(&solver->defaults, parameter))
            continue;
        const char *text = parameter_value_text(arena, parameter, value);
        strings_add(arena, &changes, string_format(arena, "%s=%s", parameter->name, text));
    }
    return changes;
}

Parameters parameters_of_all_algorithms(Arena *arena) {
    Parameters all = {0};
    *PUSH(arena, all) = &ALGORITHM_PARAMETER;
    for (int i = 0; ALGORITHMS[i]; i++) {
        for (int k = 0; k < ALGORITHMS[i]->parameter_count; k++) {
            const Parameter *parameter = &ALGORITHMS[i]->parameters[k];
            if (algorithms_parameter(parameter->name, NULL) == parameter)
                *PUSH(arena, all) = parameter;
        }
    }
    return all;
}

static const char *changes_text(const Solver *solver, Arena *arena) {
    const Strings changes = algorithm_solver_changes(own(solver), arena);
    return strings_join(arena, &changes, " ");
}

static const char *identity(const Solver *solver, Arena *arena) {
    return string_format(arena, "revision=%d %s", own(solver)->revision, changes_text(solver, arena));
}

static const char *parameter(const Solver *solver, Arena *arena, const char *name) {
    const Settings *settings = &own(solver)->settings;
    FOR_EACH (change, own(solver)->unknown)
        if (string_starts_with(*change, name) && (*change)[strlen(name)] == '=')
            return *change + strlen(name) + 1;
    if (own(solver)->is_of_unknown_algorithm)
        return "";
    if (strcmp(name, ALGORITHM_PARAMETER.name) == 0)
        return settings->algorithm->name;
    const Parameter *found = algorithm_parameter(settings->algorithm, name);
    if (!found)
        return "";
    return parameter_value_text(arena, found, settings_get(settings, found));
}

static const char *describe(const Solver *solver, const Job *job) {
    return changes_text(solver, job->arena);
}

static double estimate_seconds(const Solver *solver, int n, const qap_budget *budget) {
    const Settings *settings = &own(solver)->settings;
    double steps = budget->steps ? (double)budget->steps : INFINITY;
    if (budget->iterations)
        steps =
            fmin(steps, settings->algorithm->estimate_steps(settings->values, n, (double)budget->iterations));
    return (n * n + CELLS_OF_OVERHEAD) * SECONDS_PER_CELL * steps;
}

static bool check_unchanged(const Solver *solver, qap_error *error) {
    const Algorithm *algorithm = own(solver)->settings.algorithm;
    if (own(solver)->unknown.count)
        return failure(error, "this build of qapbench lacks %s", own(solver)->unknown.items[0]);
    if (own(solver)->revision != algorithm->revision)
        return failure(error, "qapbench's %s search has changed", algorithm->name);
    return true;
}

typedef struct {
    const Job *job;
    Run *run;
} Observer;

static void on_improvement(const qap_progress *progress, void *context) {
    const Observer *observer = context;
    *PUSH(observer->job->arena, observer->run->trace) = *progress;
}

static bool should_stop(void *context) {
    const Observer *observer = context;
    const Job *job = observer->job;
    if (job->on_poll)
        job->on_poll(observer->run, job->context);
    return *job->abandoned;
}

static bool run_job(const Solver *solver, const Job *job, Run *run, qap_error *error) {
    if (own(solver)->unknown.count)
        return check_unchanged(solver, error);
    Observer observer = {job, run};
    const qap_options options = {.seed = job->seed,
                                 .budget = job->budget,
                                 .kernel = job->kernel,
                                 .on_improvement = on_improvement,
                                 .should_stop = should_stop,
                                 .context = &observer};
    run->n = job->instance->n;
    run->permutation = NEW(job->arena, int, run->n);
    return solve_with_settings(job->instance, &own(solver)->settings, &options, run->permutation,
                               &run->result, error);
}

static void write_fields(const Solver *solver, RecordWriter *writer) {
    Arena scratch = {0};
    const Strings changes = algorithm_solver_changes(own(solver), &scratch);
    record_whole(writer, own(solver)->revision);
    record_strings(writer, &changes);
    arena_release(&scratch);
}

const SolverKind ALGORITHM_SOLVER = {.name = "algorithm",
                                     .counts_steps = true,
                                     .repeatable = true,
                                     .uses_kernel = true,
                                     .identity = identity,
                                     .given = changes_text,
                                     .parameter = parameter,
                                     .describe = describe,
                                     .estimate_seconds = estimate_seconds,
                                     .check_unchanged = check_unchanged,
                                     .run = run_job,
                                     .write = write_fields};
