#include "workflow/run_spec.h"

#include "report/report.h"
#include "spec/budget.h"
#include "spec/spec.h"
#include "store/unfinished.h"
#include "system/files.h"
#include "system/message.h"
#include "system/process.h"
#include "workflow/dry_run.h"
#include "workflow/plots_folder.h"
#include "workflow/stages.h"

typedef struct {
    Arena *arena;
    RunRequest request;
    Plan plan;
    Results results;
    LiveJobs live;
    Queue assigned, missing;
} Attempt;

static void name_folders(RunRequest *request, Arena *arena, const char *name) {
    if (!request->execution.folder)
        request->execution.folder = named_folder(arena, "results", name);
    if (!request->plots)
        request->plots = plots_folder_for(arena, name, request->execution.folder);
    request->slurm.results_folder = request->execution.folder;
    request->slurm.plots_folder = request->plots;
}

static bool find_missing(Attempt *attempt, qap_error *error) {
    const RunRequest *request = &attempt->request;
    if (!take_stock(attempt->arena, request, &attempt->plan, &attempt->results, &attempt->live, error))
        return false;
    /* A shard is cut from all runs, so that it is the same whatever has been done. */
    attempt->assigned = queue_all(attempt->arena, &attempt->results);
    if (request->shards)
        attempt->assigned = queue_split(attempt->arena, &attempt->assigned, &attempt->plan,
                                        request->shards)[request->shard - 1];
    attempt->missing =
        queue_missing(attempt->arena, &attempt->assigned, &attempt->results, request->retry_failed);
    return slurm_drop_queued(&attempt->live, &attempt->results, &attempt->missing, error);
}

/* The last shard to finish builds the report. */
static bool conclude(Attempt *attempt, qap_error *error) {
    const RunRequest *request = &attempt->request;
    Results *results = &attempt->results;
    if (!results_refresh(results, error))
        return false;
    unfinished_remove_outdated(results);
    const int pending = results_tally(results, 0, plan_cell_count(&attempt->plan)).pending;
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
    name_folders(request, attempt->arena, attempt->plan.name);
    for (int cell = 0; cell < plan_cell_count(&attempt->plan); cell++)
        if (warn_if_endless(instance_of_cell(&attempt->plan, cell), &attempt->plan.cells[cell].budget))
            break;
    if (request->dry_run) {
        if (!find_missing(attempt, error))
            return false;
        print_dry_run(attempt->arena, request, &attempt->results, &attempt->missing);
        return true;
    }
    if (request->on_slurm && !find_program(attempt->arena, "sbatch"))
        return failure(error, "sbatch is not on the PATH; use --slurm on a cluster's login node");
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
