#include "run/slurm.h"

#include "run/submission.h"
#include "system/files.h"
#include "system/message.h"
#include "system/process.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_ARRAY_SIZE = 1001, MOST_TASKS_UNASKED = 1000, MOST_SHORT_TASKS = 16 };

/* Starting a task takes seconds, so only a few may be shorter than a minute. */
static const double SHORT_TASK_SECONDS = 1, WORTHWHILE_TASK_SECONDS = 60;

static long site_setting(const char *config, const char *key, long fallback) {
    const char *found = strstr(config, key);
    const long value = found ? strtol(found + strlen(key) + strspn(found + strlen(key), " ="), NULL, 10) : 0;
    return value > 0 ? value : fallback;
}

/* MaxArraySize caps the index, and tasks count from 0. */
static long array_limit(void) {
    Arena arena = {0};
    const char *config =
        process_capture(&arena, NULL, (const char *[]){"scontrol", "show", "config", NULL}).output;
    const long size = site_setting(config, "MaxArraySize", DEFAULT_ARRAY_SIZE),
               tasks = site_setting(config, "max_array_tasks", size);
    arena_release(&arena);
    return MIN(size, tasks);
}

int slurm_task_count(const Plan *plan, const Queue *queue, const SlurmOptions *options) {
    const int cpus = MAX(options->cpus_per_task, 1);
    double seconds = 0;
    FOR_EACH (run, *queue)
        seconds += estimated_seconds(plan, cell_of_run(plan, *run));
    const double worthwhile = fmax(fmin(ceil(seconds / cpus / SHORT_TASK_SECONDS), MOST_SHORT_TASKS),
                                   fmin(ceil(seconds / cpus / WORTHWHILE_TASK_SECONDS), MOST_TASKS_UNASKED));
    const long wanted = options->tasks ? options->tasks : (long)worthwhile, limit = array_limit();
    return (int)MIN(MIN(wanted, limit), (queue->count + cpus - 1) / cpus);
}

static void add_option(Arena *arena, Strings *arguments, const char *name, const char *value) {
    if (value)
        strings_add(arena, arguments, string_format(arena, "--%s=%s", name, value));
}

/* The script execs, so that Slurm's signals reach the worker. Logs are named relative to the submission,
 * since sbatch would expand any % in its path. */
static const char *sbatch(Arena *arena, const char *submission, const char *script, const char *command,
                          Strings *arguments, const SlurmOptions *options, qap_error *error) {
    char program[PATH_MAX];
    if (!realpath("/proc/self/exe", program)) {
        failure(error, "cannot find this program's own path");
        return NULL;
    }
    const char *path = path_join(arena, submission, script);
    if (!write_text(path,
                    string_format(arena, "#!/bin/sh\nexec %s %s\n", shell_word(arena, program), command),
                    error))
        return NULL;
    strings_add(arena, arguments, "--parsable");
    add_option(arena, arguments, "job-name", submission_job_name(arena, submission));
    add_option(arena, arguments, "chdir", submission);
    add_option(arena, arguments, "partition", options->partition);
    add_option(arena, arguments, "account", options->account);
    add_option(arena, arguments, "time", options->time_limit);
    add_option(arena, arguments, "mem", options->memory);
    strings_add(arena, arguments, path);
    const Captured answer = process_capture(arena, NULL, arguments->items);
    const size_t digits = strspn(answer.output, "0123456789");
    if (answer.status != 0 || digits == 0) {
        failure(error, "sbatch refused %s: %s", script, answer.errors);
        return NULL;
    }
    if (*answer.errors)
        message_note("%s", answer.errors);
    return string_copy(arena, answer.output, digits);
}

static const char *submit_array(Arena *arena, const char *submission, int tasks, const SlurmOptions *options,
                                qap_error *error) {
    const int cpus = MAX(options->cpus_per_task, 1);
    Strings arguments = {0};
    strings_add(arena, &arguments, "sbatch");
    add_option(
        arena, &arguments, "array",
        string_format(arena, "0-%d%s", tasks - 1,
                      options->max_concurrent ? string_format(arena, "%%%d", options->max_concurrent) : ""));
    add_option(arena, &arguments, "cpus-per-task", string_format(arena, "%d", cpus));
    add_option(arena, &arguments, "output", "task-%a.log");
    add_option(arena, &arguments, "open-mode", "append");
    const char *command = string_format(arena, "task %s \"$SLURM_ARRAY_TASK_ID\" -j %d --kernel %s",
                                        shell_word(arena, submission), cpus,
                                        shell_word(arena, options->kernel ? options->kernel : "auto"));
    return sbatch(arena, submission, "task.sh", command, &arguments, options, error);
}

static const char *submit_report(Arena *arena, const char *submission, const char *array,
                                 const LiveJobs *live, const SlurmOptions *options, qap_error *error) {
    const char *dependency = string_format(arena, "afterany:%s", array);
    FOR_EACH (job, *live)
        if (!job->is_report)
            dependency = string_format(arena, "%s:%s", dependency, job->id);
    Strings arguments = {0};
    strings_add(arena, &arguments, "sbatch");
    add_option(arena, &arguments, "dependency", dependency);
    add_option(arena, &arguments, "output", "report.log");
    const char *command = string_format(arena, "report %s --plots %s",
                                        shell_word(arena, path_absolute(arena, options->results_folder)),
                                        shell_word(arena, path_absolute(arena, options->plots_folder)));
    return sbatch(arena, submission, "report.sh", command, &arguments, options, error);
}

bool slurm_submit(const Plan *plan, const Queue *queue, const LiveJobs *live, const SlurmOptions *options,
                  qap_error *error) {
    Arena arena = {0};
    const int tasks = slurm_task_count(plan, queue, options);
    const char *submission = submission_create(&arena, options->results_folder, plan,
                                               queue_split(&arena, queue, plan, tasks), tasks, error);
    const char *array = submission ? submit_array(&arena, submission, tasks, options, error) : NULL;
    if (array)
        printf("Submitted job %s: %d run%s in %d task%s.\n", array, queue->count, string_plural(queue->count),
               tasks, string_plural(tasks));
    else if (submission)
        remove_tree(submission);
    const char *report = array ? submit_report(&arena, submission, array, live, options, error) : NULL;
    if (report)
        printf("Job %s then builds the report. Follow them with: qapbench status %s\n", report,
               shell_word(&arena, options->results_folder));
    else if (array)
        error_prefix(error, "the runs are queued, but build the report yourself with 'qapbench report': ");
    arena_release(&arena);
    return report != NULL;
}
