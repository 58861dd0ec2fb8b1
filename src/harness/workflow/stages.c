#include "workflow/stages.h"

#include "base/clock.h"
#include "report/report.h"
#include "run/progress.h"
#include "run/replay.h"
#include "spec/budget.h"
#include "store/inputs.h"
#include "store/instance_copies.h"
#include "store/plan_file.h"
#include "system/cores.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "workflow/workflow.h"

#include <string.h>

/* It holds a relative path, so that a project can be moved or copied whole. */
#define CLAIM_FILE ".qapbench-results"

const char *named_folder(Arena *arena, const char *parent, const char *name) {
    if (strchr(name, '/') || *name == '.')
        name = safe_file_name(arena, name);
    return path_join(arena, parent, name);
}

void warn_of_endless_runs(const Plan *plan) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (warn_if_endless(instance_of_cell(plan, cell), &plan->cells[cell].budget))
            return;
}

static bool ask_slurm(Arena *arena, const RunRequest *request, LiveJobs *live, qap_error *error) {
    const char *folder = request->execution.folder;
    if (request->on_slurm)
        return slurm_live_jobs(arena, folder, live, error);
    LiveJobs others = {0};
    if (slurm_live_jobs(arena, folder, &others, NULL) && others.count)
        message_warn("Slurm job %s is working on this folder; without --slurm its runs are repeated here",
                     others.items->id);
    return true;
}

void attempt_set_folders(Attempt *attempt, const char *results, const char *plots) {
    RunRequest *request = &attempt->request;
    request->execution.folder = results;
    request->plots = plots;
    request->slurm.results_folder = results;
    request->slurm.plots_folder = plots;
}

bool take_stock(Attempt *attempt, qap_error *error) {
    const RunRequest *request = &attempt->request;
    const char *folder = request->execution.folder;
    Plan *plan = &attempt->plan;
    Results *results = &attempt->results;
    if (!plan_inherit(plan, folder, error))
        return false;
    /* Slurm is asked first: a task that ends in between has then written its runs. */
    if (!ask_slurm(attempt->arena, request, &attempt->live, error))
        return false;
    if (!results_load(results, plan, folder, error))
        return false;
    results_warn_of_journals(results);
    if (!replay_other_builds(plan, results, KERNEL_NAMES[request->execution.kernel], error))
        return false;

    /* A shard is cut from all runs, so that it is the same whatever has been done. */
    attempt->assigned = queue_all(attempt->arena, results);
    if (request->shards)
        attempt->assigned =
            queue_split(attempt->arena, &attempt->assigned, plan, request->shards)[request->shard - 1];
    attempt->missing = queue_missing(attempt->arena, &attempt->assigned, results, request->retry_failed);
    return true;
}

static bool has_solver_that_reads_files(const Plan *plan) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (kind_of_cell(plan, cell)->reads_instance_file)
            return true;
    return false;
}

static bool write_frozen_files(const Plan *plan, const char *folder, qap_error *error) {
    if (!plan_write(plan, folder, error))
        return false;
    if (!inputs_write(plan, folder, error))
        return false;
    if (has_solver_that_reads_files(plan))
        return write_instance_copies(plan, folder, error);
    return write_own_instance_copies(plan, folder, error);
}

bool freeze_plan(const Plan *plan, const char *folder, qap_error *error) {
    const int lock = lock_folder(folder, REPORT_LOCK, LOCK_EXCLUSIVE);
    remove_abandoned_drafts(folder);
    const bool ok = write_frozen_files(plan, folder, error);
    unlock_folder(lock);
    return ok;
}

bool execute_and_tell(const Plan *plan, Queue *queue, const Execution *execution, qap_error *error) {
    if (queue->count == 0) {
        message_note("%s: %d run%s planned, 0 new.", plan->name, plan_run_count(plan),
                     string_plural(plan_run_count(plan)));
        return true;
    }
    const int threads = MIN(execution->threads, queue->count);
    message_note("%s: %d run%s planned, %d new; %d thread%s, %s kernel.", plan->name, plan_run_count(plan),
                 string_plural(plan_run_count(plan)), queue->count, threads, string_plural(threads),
                 KERNEL_NAMES[execution->kernel]);
    queue_order(queue, plan, threads);
    const double started = wall_seconds();
    if (!execute_queue(plan, queue, execution, error))
        return false;
    Arena arena = {0};
    message_note("Finished in %s.", duration_text(&arena, wall_seconds() - started));
    arena_release(&arena);
    return true;
}

static int count_failures(const Results *results, const Queue *queue) {
    if (!queue)
        return results_total(results).failed;
    int failed = 0;
    FOR_EACH (run, *queue)
        if (results->runs[*run] && !run_is_good(results->runs[*run]))
            failed++;
    return failed;
}

bool expect_no_failures(const Results *results, const Queue *queue, qap_error *error) {
    const int failed = count_failures(results, queue);
    if (failed == 0)
        return true;
    return failure(
        error,
        "%d run%s failed; runs.csv has the status and log of each. To try again, run with --retry-failed.",
        failed, string_plural(failed));
}

/* The results folder whose charts these are, if it still exists; otherwise NULL. */
static const char *owner_of(Arena *arena, const char *plots) {
    const char *claim = read_file(arena, path_join(arena, plots, CLAIM_FILE), NULL);
    const char *owner = NULL;
    if (claim)
        owner = path_join(arena, plots, claim);
    else if (is_folder(plots) && same_file(path_folder(arena, plots), "plots"))
        owner = path_join(arena, "results", path_name(plots));
    if (!owner || !is_file(path_join(arena, owner, PLAN_FILE)))
        return NULL;
    return owner;
}

static bool belongs_to(Arena *arena, const char *plots, const char *results) {
    const char *owner = owner_of(arena, plots);
    return owner && same_file(owner, results);
}

const char *plots_folder_for(Arena *arena, const char *name, const char *results) {
    const char *usual = named_folder(arena, "plots", name);
    if (belongs_to(arena, usual, results))
        return usual;
    const char *namesake = named_folder(arena, "plots", path_name(path_resolved(arena, results)));
    const char *plots = namesake;
    for (int number = 2; owner_of(arena, plots); number++) {
        if (belongs_to(arena, plots, results))
            return plots;
        plots = string_format(arena, "%s-%d", namesake, number);
    }
    return owner_of(arena, usual) ? plots : usual;
}

void plots_folder_claim(Arena *arena, const char *plots, const char *results) {
    const char *owner = owner_of(arena, plots);
    if (owner && !same_file(owner, results))
        message_warn("%s had the charts of %s, and now gets those of %s. 'qapbench report' draws them again.",
                     plots, path_relative(arena, ".", owner), results);
    /* Where this fails, so will the charts, with a better message. */
    if (make_folders(plots, NULL))
        write_text(path_join(arena, plots, CLAIM_FILE), path_relative(arena, plots, results), NULL);
}

bool report_folder(Arena *arena, const char *path, const char *plots, qap_error *error) {
    int lock = -1;
    if (is_file(path_join(arena, path, PLAN_FILE)))
        lock = lock_folder(path, REPORT_LOCK, LOCK_EXCLUSIVE);
    Folder folder;
    bool ok = folder_open(&folder, path, error);
    if (ok) {
        results_warn_of_journals(&folder.results);
        if (!plots)
            plots = plots_folder_for(arena, folder.plan.name, path);
        plots_folder_claim(arena, plots, path);
        ok = report_build(&folder.results, path, plots, available_cores(), error);
    }
    folder_close(&folder);
    unlock_folder(lock);
    return ok;
}
