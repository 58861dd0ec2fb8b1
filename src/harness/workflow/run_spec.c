#include "report/report.h"
#include "report/table.h"
#include "run/queue.h"
#include "slurm/submit.h"
#include "spec/spec.h"
#include "store/unfinished.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/strings.h"
#include "system/wrap.h"
#include "workflow/stages.h"
#include "workflow/workflow.h"

#include <string.h>

enum { MOST_CELLS = 10000, INDENT = 4 };

/* Paths under the current folder are shown from there. */
static const char *with_short_paths(Arena *arena, const char *text) {
    const char *here = string_format(arena, "%s/", path_absolute(arena, "."));
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (const char *at = text; *at;) {
        const bool starts_word = at == text || at[-1] == ' ' || at[-1] == '\'';
        if (starts_word && string_starts_with(at, here))
            at += strlen(here);
        else
            fputc(*at++, out);
    }
    return buffer_finish(&buffer, arena);
}

static const char *solver_text(Arena *arena, const Plan *plan, int cell) {
    const Solver *solver = plan->cells[cell].solver;
    int run = cell * plan->seeds.count;
    while (!plan_has_run(plan, run))
        run++;
    Job job = job_of(arena, plan, run, ".");
    job.instance_file = "/INSTANCE";
    char *text = string_format(arena, "%s", solver->kind->describe(solver, &job));
    /* The slash only kept the name from being taken for a relative path. */
    for (char *at = text; (at = strstr(at, job.instance_file));)
        memmove(at, at + 1, strlen(at));
    return with_short_paths(arena, text);
}

static const char *files_text(Arena *arena, const Plan *plan, int cell) {
    const Strings *files = &plan->cells[cell].solver->files;
    if (files->count == 0)
        return "";
    return with_short_paths(
        arena, string_format(arena, "depends on the content of: %s", shell_command(arena, files)));
}

/* Once if it is the same on every instance, otherwise for each. */
static void print_by_instance(Arena *arena, const Plan *plan, int variant,
                              const char *(*text_of)(Arena *, const Plan *, int)) {
    Strings texts = {0};
    bool all_alike = true;
    for (int instance = 0; instance < plan->instances.count; instance++) {
        strings_add(arena, &texts, text_of(arena, plan, plan_cell(plan, instance, variant)));
        if (strcmp(texts.items[instance], texts.items[0]) != 0)
            all_alike = false;
    }
    const int shown = all_alike ? MIN(1, texts.count) : texts.count;
    for (int instance = 0; instance < shown; instance++) {
        const char *text = texts.items[instance];
        if (!*text)
            continue;
        if (!all_alike)
            text = string_format(arena, "on %s: %s", plan->instances.items[instance].name, text);
        wrap_print(stdout, "  ", INDENT, text);
    }
}

static void print_variant(Arena *arena, const Plan *plan, int variant, const int *fresh) {
    wrap_print(stdout, "", INDENT, plan->variants.items[variant].label);
    print_by_instance(arena, plan, variant, solver_text);
    print_by_instance(arena, plan, variant, files_text);
    Table table = table_with(arena, "  instance,n,runs,new,budget");
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const int cell = plan_cell(plan, instance, variant);
        table_text(&table, string_format(arena, "  %s", plan->instances.items[instance].name));
        table_whole(&table, plan->instances.items[instance].n);
        table_whole(&table, seeds_of_cell(plan, cell)->count);
        table_whole(&table, fresh[cell]);
        table_text(&table,
                   budget_text_in(arena, &plan->cells[cell].budget, plan->instances.items[instance].unit));
    }
    Buffer buffer;
    table_print(buffer_open(&buffer), &table, MOST_CELLS);
    char *lines = buffer_finish(&buffer, arena);
    for (const char *line = NULL; (line = strsep(&lines, "\n"));)
        wrap_print(stdout, "", INDENT, line);
}

static void print_dry_run(Arena *arena, const RunRequest *request, const Results *results,
                          const Queue *missing) {
    const Plan *plan = results->plan;
    int *fresh = NEW(arena, int, plan_cell_count(plan));
    FOR_EACH (run, *missing)
        fresh[cell_of_run(plan, *run)]++;
    const int shown = MIN(plan->variants.count, MAX(MOST_CELLS / plan->instances.count, 1));
    puts("Each variant, with its changes from the defaults or its command:\n");
    for (int variant = 0; variant < shown; variant++)
        print_variant(arena, plan, variant, fresh);
    if (shown < plan->variants.count)
        printf("... and %d more variants\n", plan->variants.count - shown);
    const Tally tally = results_total(results);
    const int runs = plan_run_count(plan);
    printf("%d run%s: %d new, %d done, %d failed.\n", runs, string_plural(runs), missing->count, tally.done,
           tally.failed);
    if (!request->on_slurm || missing->count == 0)
        return;
    const int tasks = slurm_task_count(plan, missing, &request->slurm);
    printf("Slurm would get an array of %d task%s.\n", tasks, string_plural(tasks));
}

static void name_folders(Attempt *attempt) {
    const char *results = attempt->request.execution.folder;
    const char *plots = attempt->request.plots;
    if (!results)
        results = named_folder(attempt->arena, "results", attempt->plan.name);
    if (!plots)
        plots = plots_folder_for(attempt->arena, attempt->plan.name, results);
    attempt_set_folders(attempt, results, plots);
}

static bool find_missing(Attempt *attempt, qap_error *error) {
    if (!take_stock(attempt, error))
        return false;
    return slurm_drop_queued(&attempt->live, &attempt->results, &attempt->missing, error);
}

/* The last shard to finish builds the report. */
static bool conclude(Attempt *attempt, qap_error *error) {
    const RunRequest *request = &attempt->request;
    Results *results = &attempt->results;
    if (!results_refresh(results, error))
        return false;
    unfinished_remove_outdated(results);
    const int pending = results_total(results).pending;
    if (request->shards && pending) {
        message_note(
            "%d run%s of other shards pending; the last shard, or 'qapbench report', builds the report.",
            pending, string_plural(pending));
        return expect_no_failures(results, &attempt->assigned, error);
    }
    if (!report_build(results, request->execution.folder, request->plots, request->execution.threads, error))
        return false;
    return expect_no_failures(results, NULL, error);
}

static bool carry_out(Attempt *attempt, qap_error *error) {
    const RunRequest *request = &attempt->request;
    if (!find_missing(attempt, error))
        return false;
    const char *spec_folder = path_folder(attempt->arena, attempt->plan.spec_path);
    const bool is_beside_spec = same_file(request->execution.folder, spec_folder);
    if (!report_check_folder(request->execution.folder, !is_beside_spec, error))
        return false;
    if (!freeze_plan(&attempt->plan, request->execution.folder, error))
        return false;
    plots_folder_claim(attempt->arena, request->plots, request->execution.folder);
    if (request->on_slurm && attempt->missing.count)
        return slurm_submit(&attempt->plan, &attempt->missing, &attempt->live, &request->slurm, error);
    FOR_EACH (job, attempt->live) {
        if (!job->is_report) {
            printf("Nothing to submit: job %s already has the missing runs.\n", job->id);
            slurm_jobs_print(&attempt->live);
            return true;
        }
    }
    if (!execute_and_tell(&attempt->plan, &attempt->missing, &request->execution, error))
        return false;
    const int lock = lock_folder(request->execution.folder, REPORT_LOCK, LOCK_EXCLUSIVE);
    const bool ok = conclude(attempt, error);
    unlock_folder(lock);
    return ok;
}

static bool plan_and_run(Attempt *attempt, qap_error *error) {
    RunRequest *request = &attempt->request;
    if (!spec_load(request->spec, &attempt->plan, error))
        return false;
    name_folders(attempt);
    warn_of_endless_runs(&attempt->plan);
    if (request->dry_run) {
        if (!find_missing(attempt, error))
            return false;
        print_dry_run(attempt->arena, request, &attempt->results, &attempt->missing);
        return true;
    }
    if (request->on_slurm && !slurm_expect_sbatch(attempt->arena, error))
        return false;
    if (!make_folders(request->execution.folder, error))
        return false;
    const int lock =
        lock_folder(request->execution.folder, RUN_LOCK, request->shards ? LOCK_SHARED : LOCK_EXCLUSIVE);
    const bool ok = carry_out(attempt, error);
    unlock_folder(lock);
    return ok;
}

bool run_spec(Arena *arena, RunRequest request, qap_error *error) {
    Attempt attempt = {.arena = arena, .request = request};
    const bool ok = plan_and_run(&attempt, error);
    results_release(&attempt.results);
    plan_release(&attempt.plan);
    return ok;
}
