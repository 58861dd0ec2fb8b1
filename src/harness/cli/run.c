#include "cli/run_request.h"
#include "report/report.h"
#include "spec/budget.h"
#include "spec/spec.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/message.h"
#include "system/process.h"

static bool read_shard(const char *text, RunRequest *request, qap_error *error) {
    if (!text)
        return true;
    const Number index = number_scan(text, false),
                 count = number_parse(text + index.length + (text[index.length] == '/'));
    request->shard = (int)index.whole;
    request->shards = (int)count.whole;
    if (request->on_slurm)
        return bad_input(error, "--shard and --slurm are two ways to split the work; choose one");
    return (index.kind == NUMBER_WHOLE && count.kind == NUMBER_WHOLE && text[index.length] == '/' &&
            index.whole >= 1 && index.whole <= count.whole && count.whole <= PLAN_MAX_CELLS) ||
           bad_input(error, "--shard takes I/N with I from 1 to N, as in 2/8, not '%s'", text);
}

static bool read_slurm_options(const Invocation *invocation, RunRequest *request, qap_error *error) {
    SlurmOptions *slurm = &request->slurm;
    *slurm = (SlurmOptions){.partition = option_text(invocation, "partition"),
                            .account = option_text(invocation, "account"),
                            .time_limit = option_text(invocation, "time"),
                            .memory = option_text(invocation, "mem"),
                            .kernel = option_text(invocation, "kernel")};
    if (!option_count(invocation, "cpus-per-task", &slurm->cpus_per_task, error) ||
        !option_count(invocation, "max-concurrent", &slurm->max_concurrent, error) ||
        !option_count(invocation, "tasks", &slurm->tasks, error))
        return false;
    const bool any = slurm->partition || slurm->account || slurm->time_limit || slurm->memory ||
                     slurm->cpus_per_task || slurm->max_concurrent || slurm->tasks;
    return request->on_slurm || !any || bad_input(error, "options for Slurm need --slurm");
}

static bool read_request(const Invocation *invocation, RunRequest *request, qap_error *error) {
    const char *results = option_text(invocation, "results"), *plots = option_text(invocation, "plots");
    request->dry_run = option_text(invocation, "dry-run");
    request->retry_failed = option_text(invocation, "retry-failed");
    request->on_slurm = option_text(invocation, "slurm");
    if (!read_execution(invocation, NULL, &request->execution, error) ||
        !read_shard(option_text(invocation, "shard"), request, error) ||
        !read_slurm_options(invocation, request, error) ||
        !spec_load(invocation->operands.items[0], &request->plan, error))
        return false;
    request->slurm.results_folder = request->execution.folder =
        results ? results : named_folder(request->arena, "results", request->plan.name);
    request->slurm.plots_folder = request->plots =
        plots ? plots : named_folder(request->arena, "plots", request->plan.name);
    FOR_EACH (instance, request->plan.instances)
        if (warn_if_endless(instance))
            break;
    return true;
}

/* A shard is cut from all runs, so that it is the same whatever has been done. */
static Queue assigned_runs(const RunRequest *request, const Results *results) {
    const Queue all = queue_all(request->arena, results);
    return request->shards
               ? queue_split(request->arena, &all, &request->plan, request->shards)[request->shard - 1]
               : all;
}

static void warn_of_live_jobs(const RunRequest *request) {
    LiveJobs live = {0};
    if (slurm_live_jobs(request->arena, request->execution.folder, &live, NULL) && live.count)
        message_warn("Slurm job %s is working on this folder; without --slurm its runs are repeated here",
                     live.items->id);
}

/* Slurm is asked first: a task that ends in between has then written its runs. */
static bool find_missing(const RunRequest *request, LiveJobs *live, Queue *missing, qap_error *error) {
    const char *folder = request->execution.folder;
    if (!plan_inherit((Plan *)&request->plan, folder, error) ||
        (request->on_slurm && !slurm_live_jobs(request->arena, folder, live, error)))
        return false;
    if (!request->on_slurm)
        warn_of_live_jobs(request);
    Results results;
    bool ok = results_load(&results, &request->plan, folder, error);
    if (ok) {
        results_warn_of_damage(&results);
        *missing = assigned_runs(request, &results);
        queue_keep_missing(missing, &results, request->retry_failed);
        ok = slurm_drop_queued(live, &results, missing, error);
    }
    if (ok && request->dry_run)
        print_dry_run(request, &results, missing);
    results_release(&results);
    return ok;
}

/* The last shard to finish builds the report. */
static bool conclude(const RunRequest *request, qap_error *error) {
    const char *folder = request->execution.folder;
    const int lock = lock_folder(folder, REPORT_LOCK, LOCK_EXCLUSIVE);
    Results results;
    bool ok = results_load(&results, &request->plan, folder, error);
    const int pending = ok ? results_tally(&results, 0, plan_cell_count(&request->plan)).pending : 0;
    if (ok && request->shards && pending) {
        const Queue own = assigned_runs(request, &results);
        message_note(
            "%d run%s of other shards pending; the last shard, or 'qapbench report', builds the report.",
            pending, string_plural(pending));
        ok = expect_no_failures(&results, &own, error);
    } else if (ok) {
        ok = report_build(&results, folder, request->plots, request->execution.threads, error) &&
             expect_no_failures(&results, NULL, error);
    }
    results_release(&results);
    unlock_folder(lock);
    return ok;
}

static bool carry_out(const RunRequest *request, qap_error *error) {
    LiveJobs live = {0};
    Queue missing = {0};
    if (!find_missing(request, &live, &missing, error))
        return false;
    if (request->dry_run)
        return true;
    if (!freeze_plan(&request->plan, request->execution.folder, error))
        return false;
    if (request->on_slurm && missing.count)
        return slurm_submit(&request->plan, &missing, &live, &request->slurm, error);
    FOR_EACH (job, live) {
        if (!job->is_report) {
            printf("Nothing to submit: job %s already has the missing runs.\n", job->id);
            return true;
        }
    }
    return execute_and_tell(&request->plan, &missing, &request->execution, error) && conclude(request, error);
}

static bool run(Invocation *invocation, qap_error *error) {
    RunRequest request = {.arena = invocation->arena};
    advise_repeating(invocation);
    bool ok = read_request(invocation, &request, error);
    int lock = -1;
    if (ok && request.on_slurm && !request.dry_run && !find_program(request.arena, "sbatch"))
        ok = failure(error, "sbatch is not on the PATH; use --slurm on a cluster's login node");
    if (ok && !request.dry_run && (ok = make_folders(request.execution.folder, error)))
        lock = lock_folder(request.execution.folder, RUN_LOCK, request.shards ? LOCK_SHARED : LOCK_EXCLUSIVE);
    ok = ok && carry_out(&request, error);
    unlock_folder(lock);
    plan_release(&request.plan);
    return ok;
}

const Command RUN_COMMAND = {
    .name = "run",
    .operands = "SPEC",
    .summary = "Solve every combination in a spec, then write tables and charts",
    .details = "Only missing runs are done, so the same command resumes or extends an experiment.\n"
               "A spec with a command runs that program; --dry-run shows it first.",
    .example = "qapbench run experiments/table1.yaml -j 2",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = {JOBS_OPTION,
                {"results", "DIR", "Folder for the journal and the tables (default: results/NAME)", 0},
                PLOTS_OPTION,
                KERNEL_OPTION,
                {"dry-run", NULL, "Show the expanded grid and the number of new runs; run nothing", 0},
                {"retry-failed", NULL, "Also repeat the runs that failed", 0},
                {"shard", "I/N", "Do only part I, counted from 1, of N parts of similar length", 0},
                {"slurm", NULL, "Submit the missing runs as a Slurm job array", 0},
                {"partition", "NAME", "Slurm: the partition", 0},
                {"account", "NAME", "Slurm: the account", 0},
                {"time", "LIMIT", "Slurm: the time limit of each task", 0},
                {"mem", "SIZE", "Slurm: the memory of each task", 0},
                {"cpus-per-task", "N", "Slurm: runs at a time in each task (default: 1)", 0},
                {"max-concurrent", "N", "Slurm: the most tasks that run at once", 0},
                {"tasks", "N", "Slurm: the number of tasks, up to the site's array limit", 0}},
    .run = run};
