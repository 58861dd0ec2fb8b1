#include "report/run_files.h"

#include "analysis/standings.h"
#include "base/words.h"
#include "report/formats.h"
#include "report/solutions.h"
#include "report/summaries.h"
#include "solver/algorithm_solver.h"
#include "store/owned_files.h"
#include "system/paths.h"
#include "system/strings.h"
#include "system/text_fields.h"

#include <inttypes.h>
#include <math.h>

/* Scripts count columns, so a release's keep their places and new ones follow. */
static const char *const RELEASED_PARAMETERS[] = {
    "algorithm",     "population",    "init",       "E",       "R",     "selection",
    "parent_tenure", "projection",    "I1",         "I2",      "T",     "tenure",
    "tabu_rule",     "replacement",   "duplicates", "c",       "alpha", "beta",
    "gamma",         "twins",         "set_form",   "stretch", "kicks", "kick_size",
    "min_distance",  "restart_after", "growth"};

/* Those of later releases, which stand after time_to_best_seconds. Each release starts a line. */
/* clang-format off */
static const char *const LATER_PARAMETERS[] = {
    "aspiration", "all_resting", "improver", "reheat", "beam", "parts", "cluster_size", "part_steps", "focus",
        "winners", "jump", "stagnation", "strong_jump", "directed", "recency", "first_cooling", "lengthening",
        "hot", "cold",
    "schedule", "relaxation", "iterated", "annealing", "coarse_annealing", "sparse_annealing",
        "descent_steps", "least_move", "restart_pull"};
/* clang-format on */

typedef struct {
    Strings released;
    Strings later; /* ours, then those that only commands have */
} ParameterColumns;

static void add_later(Arena *arena, ParameterColumns *columns, const char *name) {
    if (word_index(name, columns->released.items) >= 0)
        return;
    if (columns->later.count == 0 || word_index(name, columns->later.items) < 0)
        strings_add(arena, &columns->later, name);
}

static ParameterColumns parameter_columns(Arena *arena, const Plan *plan) {
    ParameterColumns columns = {0};
    for (int i = 0; i < COUNT_OF(RELEASED_PARAMETERS); i++)
        strings_add(arena, &columns.released, RELEASED_PARAMETERS[i]);
    for (int i = 0; i < COUNT_OF(LATER_PARAMETERS); i++)
        add_later(arena, &columns, LATER_PARAMETERS[i]);
    const Parameters all = parameters_of_all_algorithms(arena);
    FOR_EACH (parameter, all)
        add_later(arena, &columns, (*parameter)->name);
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        FOR_EACH (name, plan->cells[cell].solver->own_parameters)
            add_later(arena, &columns, *name);
    return columns;
}

/* A command may call a parameter `cost`, but no two columns may share a name. */
static void put_headings(FILE *out, Arena *arena, const Strings *names, Strings *taken) {
    FOR_EACH (name, *names) {
        const char *heading = *name;
        while (strings_find(taken, heading) >= 0)
            heading = string_format(arena, "parameter_%s", heading);
        strings_add(arena, taken, heading);
        fprintf(out, ",%s", heading);
    }
}

/* Starts a header, and returns its names. */
static Strings put_first_headings(FILE *out, Arena *arena, const char *header) {
    fputs(header, out);
    return strings_split(arena, header, ",");
}

/* A number stays one, where other text that starts with a sign is guarded against spreadsheets. */
static void put_value(FILE *out, const char *value) {
    fputc(',', out);
    if (number_parse(value).kind == NUMBER_INVALID)
        csv_put_text(out, value);
    else
        fputs(value, out);
}

/* Each with a comma before it. */
static const char *axis_values_of(Arena *arena, const Plan *plan, int cell) {
    Buffer buffer;
    axis_columns_put_values(buffer_open(&buffer), plan, variant_of_cell(plan, cell));
    return buffer_finish(&buffer, arena);
}

/* The text of one cell that all its rows repeat. */
static const char *names_of(Arena *arena, const Plan *plan, int cell, bool with_size) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    csv_put_text(out, instance_of_cell(plan, cell)->name);
    if (with_size)
        fprintf(out, ",%d", instance_of_cell(plan, cell)->n);
    fputc(',', out);
    csv_put_text(out, variant_of_cell(plan, cell)->label);
    return buffer_finish(&buffer, arena);
}

/* Each with a comma before it. */
static const char *values_of(Arena *arena, const Solver *solver, const Strings *names) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    FOR_EACH (name, *names)
        put_value(out, solver->kind->parameter(solver, arena, *name));
    return buffer_finish(&buffer, arena);
}

static void put_run(FILE *out, const PlanInstance *instance, const Run *run, const SolverKind *kind) {
    const bool good = run->status == RUN_OK;
    const double gap = good ? gap_to_best_known((long double)run->result.cost, instance) : NAN;
    fprintf(out, ",%" PRIu64 ",%s,", run->seed, RUN_STATUS_NAMES[run->status]);
    if (good)
        fputs(cost_text(instance->unit, run->result.cost).text, out);
    fputc(',', out);
    if (instance->has_best_known)
        fputs(cost_text(instance->unit, instance->best_known).text, out);
    fputc(',', out);
    if (!isnan(gap))
        fprintf(out, "%.6f", gap);
    if (kind->counts_steps)
        fprintf(out, ",%" PRId64 ",%" PRId64 ",%.6f,", run->result.iterations, run->result.steps,
                run->result.seconds);
    else
        fprintf(out, ",,,%.6f,", run->result.seconds);
    permutation_print(out, run->permutation, run->n, " ");
    fputc(',', out);
    if (kind->measures_memory)
        fprintf(out, "%.1f", (double)run->memory_kb / 1024);
    fputc(',', out);
    csv_put_text(out, run->log);
}

static void put_runs(FILE *out, const Study *study, int cell, const ParameterColumns *columns) {
    const Plan *plan = study->plan;
    const Solver *solver = plan->cells[cell].solver;
    Arena scratch = {0};
    const char *names = names_of(&scratch, plan, cell, true);
    const char *released = values_of(&scratch, solver, &columns->released);
    const char *later = values_of(&scratch, solver, &columns->later);
    const char *axes = axis_values_of(&scratch, plan, cell);
    for (int seed = 0; seed < plan->seeds.count; seed++) {
        const Run *run = runs_of_cell(study->results, cell)[seed];
        if (!run)
            continue;
        fputs(names, out);
        put_run(out, instance_of_cell(plan, cell), run, solver->kind);
        fprintf(out, "%s,", released);
        if (run_is_good(run) && !run->is_untimed)
            fprintf(out, "%.6f", time_to_best(run));
        fprintf(out, "%s%s\n", later, axes);
    }
    arena_release(&scratch);
}

bool write_runs(const Study *study, const char *folder, qap_error *error) {
    Output output;
    if (!output_open(&output, study->arena, path_join(study->arena, folder, "runs.csv"), error))
        return false;
    const ParameterColumns columns = parameter_columns(study->arena, study->plan);
    Strings taken = put_first_headings(
        output.out, study->arena,
        "instance,n,variant,seed,status,cost,best_known,gap_percent,iterations,steps,cpu_seconds,"
        "permutation,memory_mb,log");
    put_headings(output.out, study->arena, &columns.released, &taken);
    put_headings(output.out, study->arena, &(Strings){(const char *[]){"time_to_best_seconds"}, 1, 1},
                 &taken);
    put_headings(output.out, study->arena, &columns.later, &taken);
    axis_columns_put_names(output.out, study->arena, study->plan, "", &taken);
    fputc('\n', output.out);
    for (int cell = 0; cell < plan_cell_count(study->plan); cell++)
        put_runs(output.out, study, cell, &columns);
    return owned_commit(&output, error);
}

static void put_checkpoints(FILE *out, const Study *study, int cell) {
    const Plan *plan = study->plan;
    Arena scratch = {0};
    double *checkpoints = NEW(&scratch, double, plan->columns.count);
    const char *names = names_of(&scratch, plan, cell, false);
    const char *axes = axis_values_of(&scratch, plan, cell);
    Strings texts = {0};
    for (int column = 0; column < plan->columns.count; column++) {
        checkpoints[column] = checkpoint_of(plan, cell, column);
        strings_add(&scratch, &texts, checkpoint_text(&scratch, checkpoints[column]));
    }
    FOR_EACH (run, study->outcomes[cell].runs) {
        for (int column = 0; column < texts.count; column++) {
            int64_t cost = 0;
            if (!isnan(checkpoints[column]) && cost_by(study, cell, *run, checkpoints[column], &cost))
                fprintf(out, "%s,%" PRIu64 ",%s,%s%s\n", names, (*run)->seed, texts.items[column],
                        cost_text(instance_of_cell(plan, cell)->unit, cost).text, axes);
        }
    }
    arena_release(&scratch);
}

bool write_checkpoints(const Study *study, const char *folder, qap_error *error) {
    Output output;
    if (!output_open(&output, study->arena, path_join(study->arena, folder, "checkpoints.csv"), error))
        return false;
    Strings taken = put_first_headings(output.out, study->arena, "instance,variant,seed,checkpoint,cost");
    axis_columns_put_names(output.out, study->arena, study->plan, "", &taken);
    fputc('\n', output.out);
    for (int cell = 0; cell < plan_cell_count(study->plan); cell++)
        put_checkpoints(output.out, study, cell);
    return owned_commit(&output, error);
}
