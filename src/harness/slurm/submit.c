#include "slurm/submit.h"

#include "slurm/submission.h"
#include "slurm/tools.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_ARRAY_SIZE = 1001, MOST_TASKS_UNASKED = 1000, MOST_SHORT_TASKS = 16 };

/* Starting a task takes seconds, so only a few may be shorter than a minute. */
static const double SHORT_TASK_SECONDS = 1;
static const double WORTHWHILE_TASK_SECONDS = 60;

bool slurm_expect_sbatch(Arena *arena, qap_error *error) {
    if (find_program(arena, "sbatch"))
        return true;
    return failure(error, "sbatch is not on the PATH; use --slurm on a cluster's login node");
}

static long site_setting(const char *config, const char *key, long fallback) {
    const char *found = strstr(config, key);
    if (!found)
        return fallback;
    found += strlen(key);
    const long value = strtol(found + strspn(found, " ="), NULL, 10);
    if (value <= 0)
        return fallback;
    return value;
}

/* MaxArraySize caps the index, and tasks count from 0. */
static long array_limit(Arena *arena, const char *cluster) {
    const char *config =
        slurm_call(arena, "scontrol", cluster, (const char *[]){"show", "config", NULL}).output;
    const long size = site_setting(config, "MaxArraySize", DEFAULT_ARRAY_SIZE);
    const long tasks = site_setting(config, "max_array_tasks", size);
    return MIN(size, tasks);
}

/* sbatch may choose any of the clusters, and scontrol takes one at a time. */
static long lowest_array_limit(const char *clusters) {
    Arena arena = {0};
    long lowest = LONG_MAX;
    char *rest = string_format(&arena, "%s", clusters);
    while (rest) {
        const long limit = array_limit(&arena, strsep(&rest, ","));
        lowest = MIN(lowest, limit);
    }
    arena_release(&arena);
    return lowest;
}

static long worthwhile_tasks(const Plan *plan, const Queue *queue, int cpus) {
    double seconds = 0;
    FOR_EACH (run, *queue)
        seconds += estimated_seconds(plan, cell_of_run(plan, *run));
    const double short_tasks = fmin(ceil(seconds / cpus / SHORT_TASK_SECONDS), MOST_SHORT_TASKS);
    const double long_tasks = fmin(ceil(seconds / cpus / WORTHWHILE_TASK_SECONDS), MOST_TASKS_UNASKED);
    return (long)fmax(short_tasks, long_tasks);
}

int slurm_task_count(const Plan *plan, const Queue *queue, const SlurmOptions *options) {
    const int cpus = MAX(options->cpus_per_task, 1);
    long wanted = options->tasks;
    if (wanted == 0)
        wanted = worthwhile_tasks(plan, queue, cpus);
    const long allowed = lowest_array_limit(slurm_options_clusters(options));
    const long useful = MIN((queue->count + cpus - 1) / cpus, queue_most_parts(queue, plan));
    return (int)MIN(MIN(wanted, allowed), useful);
}

typedef struct {
    Arena *arena;
    const SlurmOptions *options;
    const char *folder;
    int tasks;
    BatchJob array;
    BatchJob report;
} Submission;

/* Slurm drops a backslash from a log's path, and has no way to escape one. */
static bool check_folder(Arena *arena, const char *results_folder, qap_error *error) {
    const char *path = path_absolute(arena, results_folder);
    if (strchr(path, '\\'))
        return bad_input(error,
                         "Slurm cannot write logs under %s, which has a backslash; rename that folder, "
                         "or give another with --results",
                         path);
    return true;
}

static BatchJob array_job(const Submission *submission) {
    Arena *arena = submission->arena;
    const SlurmOptions *options = submission->options;
    const int cpus = MAX(options->cpus_per_task, 1);
    const char *kernel = options->kernel ? options->kernel : "auto";
    BatchJob job = {.submission = submission->folder,
                    .script = "task.sh",
                    .log = "task-%a.log",
                    .dependency = options->dependency,
                    .cluster = slurm_options_clusters(options)};
    job.command = string_format(arena, "task %s \"$SLURM_ARRAY_TASK_ID\" -j %d --kernel %s",
                                shell_word(arena, submission->folder), cpus, shell_word(arena, kernel));
    const char *array = string_format(arena, "--array=0-%d", submission->tasks - 1);
    if (options->max_concurrent)
        array = string_format(arena, "%s%%%d", array, options->max_concurrent);
    strings_add(arena, &job.arguments, array);
    strings_add(arena, &job.arguments, string_format(arena, "--cpus-per-task=%d", cpus));
    return job;
}

/* It waits for the user's dependency through the array. An array on another cluster cannot be waited for,
 * but has a report job of its own. */
static BatchJob report_job(const Submission *submission, const LiveJobs *live) {
    Arena *arena = submission->arena;
    const SlurmOptions *options = submission->options;
    BatchJob job = {.submission = submission->folder,
                    .script = "report.sh",
                    .log = "report.log",
                    .dependency = string_format(arena, "afterany:%s", submission->array.id),
                    .cluster = submission->array.cluster};
    FOR_EACH (other, *live)
        if (!other->is_report && strcmp(other->cluster, job.cluster) == 0)
            job.dependency = string_format(arena, "%s:%s", job.dependency, other->id);
    if (options->sequel) {
        job.script = "next.sh";
        job.log = "next.log";
        job.folder = path_absolute(arena, ".");
        job.command = options->sequel;
        return job;
    }
    job.command = string_format(arena, "report %s --plots %s",
                                shell_word(arena, path_absolute(arena, options->results_folder)),
                                shell_word(arena, path_absolute(arena, options->plots_folder)));
    return job;
}

static void add_line(Arena *arena, const char *line, qap_error *error) {
    const char *message = string_format(arena, "%s", error->message);
    error_set(error, error->kind, "%s\n%s", message, line);
}

static const char *job_limit_advice(Arena *arena, int tasks) {
    if (tasks == 1)
        return "Nothing was submitted. Submit again when other jobs have ended.";
    return string_format(
        arena,
        "Nothing was submitted. Each of the %d tasks counts as a job, and so does the "
        "report. Pack the same runs into fewer, as with --tasks %d, or wait until other jobs have ended.",
        tasks, tasks / 2);
}

/* sbatch may have failed after Slurm took the job, as when the answer timed out. */
static bool adopt_queued_array(Submission *submission) {
    LiveJobs jobs = {0};
    slurm_submission_jobs(submission->arena, submission->folder, &jobs, NULL);
    if (jobs.count == 0)
        return false;
    submission->array.id = jobs.items->id;
    submission->array.cluster = jobs.items->cluster;
    message_warn("sbatch failed, but Slurm has queued the job all the same");
    return true;
}

static bool submit_array(Submission *submission, qap_error *error) {
    Arena *arena = submission->arena;
    BatchJob *array = &submission->array;
    *array = array_job(submission);
    /* Recorded first, so that the job is found even if we are killed in sbatch. */
    if (!submission_set_cluster(arena, submission->folder, array->cluster, error))
        return false;
    if (slurm_sbatch(arena, array, submission->options, error)) {
        /* Should this fail, the first record still leads to the job. */
        submission_set_cluster(arena, submission->folder, array->cluster, NULL);
        return true;
    }
    if (adopt_queued_array(submission))
        return true;
    if (array->over_job_limit)
        add_line(arena, job_limit_advice(arena, submission->tasks), error);
    return false;
}

static bool submit_report(Submission *submission, const LiveJobs *live, qap_error *error) {
    Arena *arena = submission->arena;
    BatchJob *report = &submission->report;
    *report = report_job(submission, live);
    if (slurm_sbatch(arena, report, submission->options, error))
        return true;
    if (report->over_job_limit)
        add_line(arena, "The report counts as one more job; next time leave room for it with fewer --tasks.",
                 error);
    add_line(arena, string_format(arena, "When the runs are done, type: qapbench %s", report->command),
             error);
    if (submission->options->sequel)
        return add_context(error, "the runs are queued, but the job that goes on after them is not: ");
    return add_context(error, "the runs are queued, but build the report yourself with 'qapbench report': ");
}

static bool submit(Arena *arena, const Plan *plan, const Queue *queue, const LiveJobs *live,
                   const SlurmOptions *options, qap_error *error) {
    if (!check_folder(arena, options->results_folder, error))
        return false;
    const int tasks = slurm_task_count(plan, queue, options);
    const Queue *split = queue_split(arena, queue, plan, tasks);
    Submission submission = {.arena = arena, .options = options, .tasks = tasks};
    submission.folder = submission_create(arena, options->results_folder, plan, split, tasks, error);
    if (!submission.folder)
        return false;
    if (!submit_array(&submission, error)) {
        remove_tree(submission.folder);
        return false;
    }
    printf("Submitted job %s: %d run%s in %d task%s.\n", submission.array.id, queue->count,
           string_plural(queue->count), tasks, string_plural(tasks));
    const bool has_report = submit_report(&submission, live, error);
    if (has_report)
        printf("Job %s then %s. Follow them with: qapbench status %s\n", submission.report.id,
               options->sequel ? "goes on from there" : "builds the report",
               shell_word(arena, options->results_folder));
    /* Slurm accepts jobs that can never start, so the user is shown at once what it makes of them. */
    slurm_status_print(arena, options->results_folder);
    return has_report;
}

bool slurm_submit(const Plan *plan, const Queue *queue, const LiveJobs *live, const SlurmOptions *options,
                  qap_error *error) {
    Arena arena = {0};
    const bool ok = submit(&arena, plan, queue, live, options, error);
    arena_release(&arena);
    return ok;
}
