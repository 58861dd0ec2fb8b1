#include "run/slurm_jobs.h"

#include "run/submission.h"
#include "system/files.h"
#include "system/process.h"

#include <string.h>

static LiveJob *job_with_id(Arena *arena, LiveJobs *jobs, const char *id) {
    FOR_EACH (job, *jobs)
        if (strcmp(job->id, id) == 0)
            return job;
    LiveJob *job = PUSH(arena, *jobs);
    job->id = id;
    return job;
}

/* A line is "job task state name"; the report job has no task number. */
static void add_line(Arena *arena, char *line, const Strings *names, const Strings *submissions,
                     LiveJobs *jobs) {
    const char *id = strsep(&line, " "), *task = strsep(&line, " "), *state = strsep(&line, " ");
    const int submission = line ? strings_find(names, line) : -1;
    /* A completing task starts no more runs. */
    if (submission < 0 || strcmp(state, "COMPLETING") == 0)
        return;
    LiveJob *job = job_with_id(arena, jobs, id);
    const Number index = number_parse(task);
    job->submission = submissions->items[submission];
    job->is_report = index.kind != NUMBER_WHOLE;
    job->running += strcmp(state, "RUNNING") == 0;
    *PUSH(arena, job->tasks) = (int)index.whole;
}

bool slurm_live_jobs(Arena *arena, const char *folder, LiveJobs *jobs, qap_error *error) {
    const Strings submissions = list_folder(arena, path_join(arena, folder, SUBMISSIONS_FOLDER), "*");
    Strings names = {0};
    FOR_EACH (submission, submissions)
        strings_add(arena, &names, submission_job_name(arena, *submission));
    if (names.count == 0)
        return true;
    const Captured answer =
        process_capture(arena, NULL,
                        (const char *[]){"squeue", "--noheader", "--all", "--array", "--format=%F %K %T %j",
                                         "--name", strings_join(arena, &names, ","), NULL});
    if (answer.status != 0)
        return failure(error, "cannot ask Slurm for its jobs: %s", answer.errors);
    char *lines = string_format(arena, "%s", answer.output);
    for (char *line = NULL; (line = strsep(&lines, "\n"));)
        add_line(arena, line, &names, &submissions, jobs);
    return true;
}

static bool has_task(const LiveJob *job, int wanted) {
    FOR_EACH (task, job->tasks)
        if (*task == wanted)
            return true;
    return false;
}

static void mark_runs(const LiveJob *job, const TaskRuns *runs, const Results *results, bool *queued) {
    int task = -1;
    bool is_live = false;
    FOR_EACH (run, *runs) {
        /* A task's runs stand together, so it is looked up once. */
        if (run->task != task) {
            task = run->task;
            is_live = has_task(job, task);
        }
        if (!is_live)
            continue;
        const int number = results_find(results, run->cell, run->seed);
        if (number >= 0)
            queued[number] = true;
    }
}

static bool drop_queued(Arena *arena, const LiveJobs *jobs, const Results *results, Queue *queue,
                        qap_error *error) {
    bool *queued = NEW(arena, bool, plan_slot_count(results->plan));
    FOR_EACH (job, *jobs) {
        if (job->is_report)
            continue;
        TaskRuns runs = {0};
        if (!submission_read(arena, job->submission, &runs, error))
            return false;
        mark_runs(job, &runs, results, queued);
    }
    int kept = 0;
    FOR_EACH (run, *queue)
        if (!queued[*run])
            queue->items[kept++] = *run;
    queue->count = kept;
    return true;
}

bool slurm_drop_queued(const LiveJobs *jobs, const Results *results, Queue *queue, qap_error *error) {
    Arena arena = {0};
    const bool ok = drop_queued(&arena, jobs, results, queue, error);
    arena_release(&arena);
    return ok;
}
