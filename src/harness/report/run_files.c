#include "report/run_files.h"

#include "report/formats.h"
#include "report/summaries.h"
#include "system/buffer.h"
#include "system/files.h"

#include <inttypes.h>
#include <math.h>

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

/* Empty where the solver has no such parameter. */
static const char *settings_of(Arena *arena, const PlanCell *cell) {
    Strings values = {0};
    for (int index = 0; index < PARAMETER_COUNT; index++) {
        const bool used = !cell->call && (index == 0 || cell->settings.algorithm == ALGORITHM_SCATTER);
        strings_add(arena, &values, used ? setting_text(arena, &cell->settings, index) : "");
    }
    return strings_join(arena, &values, ",");
}

static void put_run(FILE *out, const PlanInstance *instance, const Run *run, bool is_ours) {
    const bool good = run->status == RUN_OK;
    const double gap = good ? gap_to_best_known((long double)run->result.cost, instance) : NAN;
    fprintf(out, ",%" PRIu64 ",%s,", run->seed, RUN_STATUS_NAMES[run->status]);
    if (good)
        fprintf(out, "%" PRId64, run->result.cost);
    fputc(',', out);
    if (instance->has_best_known)
        fprintf(out, "%" PRId64, instance->best_known);
    fputc(',', out);
    if (!isnan(gap))
        fprintf(out, "%.6f", gap);
    if (is_ours)
        fprintf(out, ",%" PRId64 ",%" PRId64 ",%.6f,", run->result.iterations, run->result.steps,
                run->result.seconds);
    else
        fprintf(out, ",,,%.6f,", run->result.seconds);
    for (int site = 0; site < run->n; site++)
        fprintf(out, site ? " %d" : "%d", run->permutation[site] + 1);
    fputc(',', out);
    if (!is_ours)
        fprintf(out, "%.1f", (double)run->memory_kb / 1024);
    fputc(',', out);
    csv_put_text(out, run->log);
}

bool write_runs(const Study *study, const char *folder, qap_error *error) {
    const Plan *plan = study->plan;
    Output output;
    if (!output_open(&output, study->arena, path_join(study->arena, folder, "runs.csv"), error))
        return false;
    fputs("instance,n,variant,seed,status,cost,best_known,gap_percent,iterations,steps,cpu_seconds,"
          "permutation,memory_mb,log",
          output.out);
    for (int index = 0; index < PARAMETER_COUNT; index++)
        fprintf(output.out, ",%s", PARAMETERS[index].name);
    fputc('\n', output.out);
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        Arena scratch = {0};
        const char *names = names_of(&scratch, plan, cell, true),
                   *settings = settings_of(&scratch, &plan->cells[cell]);
        for (int seed = 0; seed < plan->seeds.count; seed++) {
            const Run *run = runs_of_cell(study->results, cell)[seed];
            if (!run)
                continue;
            fputs(names, output.out);
            put_run(output.out, instance_of_cell(plan, cell), run, !plan->cells[cell].call);
            fprintf(output.out, ",%s\n", settings);
        }
        arena_release(&scratch);
    }
    return output_commit(&output, error);
}

static void put_checkpoints(FILE *out, const Study *study, int cell) {
    const Plan *plan = study->plan;
    const double *checkpoints = instance_of_cell(plan, cell)->checkpoints;
    Arena scratch = {0};
    const char *names = names_of(&scratch, plan, cell, false);
    Strings texts = {0};
    for (int column = 0; column < plan->columns.count; column++)
        strings_add(&scratch, &texts, checkpoint_text(&scratch, checkpoints[column]));
    FOR_EACH (run, study->outcomes[cell].runs) {
        for (int column = 0; column < texts.count; column++) {
            int64_t cost = 0;
            if (!isnan(checkpoints[column]) && cost_by(study, cell, *run, checkpoints[column], &cost))
                fprintf(out, "%s,%" PRIu64 ",%s,%" PRId64 "\n", names, (*run)->seed, texts.items[column],
                        cost);
        }
    }
    arena_release(&scratch);
}

bool write_checkpoints(const Study *study, const char *folder, qap_error *error) {
    Output output;
    if (!output_open(&output, study->arena, path_join(study->arena, folder, "checkpoints.csv"), error))
        return false;
    fputs("instance,variant,seed,checkpoint,cost\n", output.out);
    for (int cell = 0; cell < plan_cell_count(study->plan); cell++)
        put_checkpoints(output.out, study, cell);
    return output_commit(&output, error);
}
