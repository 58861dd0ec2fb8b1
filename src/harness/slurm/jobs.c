#include "slurm/jobs.h"

#include "slurm/reasons.h"
#include "slurm/submission.h"
#include "slurm/tools.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/process.h"

#include <stdio.h>
#include <string.h>

/* One call of squeue: the submissions that went to one cluster. */
typedef struct {
    const char *cluster;
    Strings submissions;
    Strings names;
} Question;

typedef LIST(Question) Questions;

static Question *question_for(Arena *arena, Questions *questions, const char *cluster) {
    FOR_EACH (question, *questions)
        if (strcmp(question->cluster, cluster) == 0)
            return question;
    Question *question = PUSH(arena, *questions);
    question->cluster = cluster;
    return question;
}

/* Each cluster of a list is asked alone, which tells where a job is. */
static void look_for(Arena *arena, Questions *questions, const char *submission) {
    const Strings clusters = strings_split(arena, submission_clusters(arena, submission), ",");
    FOR_EACH (cluster, clusters) {
        Question *question = question_for(arena, questions, *cluster);
        strings_add(arena, &question->submissions, submission);
        strings_add(arena, &question->names, submission_job_name(arena, submission));
    }
}

/* Numbers repeat across clusters, but not within a submission. */
static LiveJob *job_of_submission(Arena *arena, LiveJobs *jobs, const char *id, const char *submission,
                                  const char *cluster) {
    FOR_EACH (job, *jobs)
        if (strcmp(job->id, id) == 0 && strcmp(job->submission, submission) == 0)
            return job;
    LiveJob *job = PUSH(arena, *jobs);
    *job = (LiveJob){.id = id, .submission = submission, .cluster = cluster, .reason = ""};
    return job;
}

/* A line is "job task state name reason". The report job has no task number, and a reason may hold spaces. */
static void add_line(Arena *arena, char *line, const Question *question, LiveJobs *jobs) {
    const char *id = strsep(&line, " ");
    const char *task = strsep(&line, " ");
    const char *state = strsep(&line, " ");
    const char *name = strsep(&line, " ");
    const char *reason = line;
    if (!reason)
        return;
    const int submission = strings_find(&question->names, name);
    /* A completing task starts no more runs. */
    if (submission < 0 || strcmp(state, "COMPLETING") == 0)
        return;
    LiveJob *job =
        job_of_submission(arena, jobs, id, question->submissions.items[submission], question->cluster);
    /* The local cluster may have been asked by its name as well. */
    if (strcmp(job->cluster, question->cluster) != 0)
        return;
    const Number index = number_parse(task);
    job->is_report = index.kind != NUMBER_WHOLE;
    *PUSH(arena, job->tasks) = (int)index.whole;
    if (strcmp(state, "RUNNING") == 0)
        job->running++;
    else if (slurm_reason(reason)->kind > slurm_reason(job->reason)->kind)
        job->reason = reason;
}

static bool ask(Arena *arena, const Question *question, LiveJobs *jobs, qap_error *error) {
    const char *names = strings_join(arena, &question->names, ",");
    const char *arguments[] = {"--noheader", "--all", "--array", "--format=%F %K %T %j %r",
                               "--name",     names,   NULL};
    const Captured answer = slurm_call(arena, "squeue", question->cluster, arguments);
    if (answer.status != 0 && !*question->cluster)
        return failure(error, "cannot ask Slurm for its jobs: %s", answer.errors);
    if (answer.status != 0)
        return failure(error, "cannot ask Slurm for its jobs on %s: %.400s\nIf they have ended, remove %s.",
                       question->cluster, answer.errors, strings_abridged(arena, question->submissions));
    char *lines = string_format(arena, "%s", answer.output);
    while (lines)
        add_line(arena, strsep(&lines, "\n"), question, jobs);
    return true;
}

/* One cluster that does not answer must not hide the jobs on the others. */
static bool ask_all(Arena *arena, const Questions *questions, LiveJobs *jobs, qap_error *error) {
    bool ok = true;
    FOR_EACH (question, *questions)
        if (!ask(arena, question, jobs, error))
            ok = false;
    return ok;
}

bool slurm_live_jobs(Arena *arena, const char *folder, LiveJobs *jobs, qap_error *error) {
    const Strings submissions = list_folder(arena, path_join(arena, folder, SUBMISSIONS_FOLDER), "*");
    Questions questions = {0};
    FOR_EACH (submission, submissions)
        look_for(arena, &questions, *submission);
    return ask_all(arena, &questions, jobs, error);
}

bool slurm_submission_jobs(Arena *arena, const char *submission, LiveJobs *jobs, qap_error *error) {
    Questions questions = {0};
    look_for(arena, &questions, submission);
    return ask_all(arena, &questions, jobs, error);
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

static const char *on_its_cluster(Arena *arena, const char *program, const LiveJob *job) {
    if (!*job->cluster)
        return program;
    return string_format(arena, "%s -M %s", program, shell_word(arena, job->cluster));
}

/* An array's report job goes with it. */
static const char *cancel_command(Arena *arena, const LiveJob *job, const LiveJobs *jobs) {
    const char *command = string_format(arena, "%s %s", on_its_cluster(arena, "scancel", job), job->id);
    FOR_EACH (other, *jobs) {
        if (other == job || !other->is_report)
            continue;
        if (strcmp(other->submission, job->submission) == 0)
            command = string_format(arena, "%s %s", command, other->id);
    }
    return command;
}

/* In a tuning, the job after an array goes on with the next round. */
static bool has_sequel(Arena *arena, const LiveJob *job) {
    return is_file(path_join(arena, job->submission, "next.sh"));
}

static void print_way_out(Arena *arena, const LiveJob *job, const LiveJobs *jobs, const char *change) {
    printf("cancel it with '%s', and ", cancel_command(arena, job, jobs));
    if (job->is_report && has_sequel(arena, job))
        puts("repeat the command when the runs are done.");
    else if (job->is_report)
        puts("use 'qapbench report' when the runs are done.");
    else
        printf("submit again with %s.\n", change);
}

static bool goes_with_its_array(const LiveJob *report, const LiveJobs *jobs) {
    FOR_EACH (job, *jobs)
        if (!job->is_report && strcmp(job->submission, report->submission) == 0)
            return slurm_reason(job->reason)->change != NULL;
    return false;
}

static void print_remedy(Arena *arena, const LiveJob *job, const LiveJobs *jobs) {
    if (job->is_report && goes_with_its_array(job, jobs))
        return;
    const WaitReason *reason = slurm_reason(job->reason);
    if (reason->kind == WAIT_FOR_EVER) {
        fputs("  It can never start: ", stdout);
        print_way_out(arena, job, jobs, reason->change);
    } else if (reason->kind == WAIT_HELD) {
        printf("  It will not start until you type '%s release %s'.\n",
               on_its_cluster(arena, "scontrol", job), job->id);
    } else if (reason->kind == WAIT_NEEDS_HELP && reason->change) {
        fputs("  It will not start until the site changes that. Or ", stdout);
        print_way_out(arena, job, jobs, reason->change);
    } else if (reason->kind == WAIT_NEEDS_HELP) {
        puts("  It will not start until the site changes that; ask its administrators.");
    }
}

static void print_state(Arena *arena, const LiveJob *job) {
    printf("Slurm job %s", job->id);
    if (*job->cluster)
        printf(" on %s", job->cluster);
    if (!job->is_report)
        printf(": %d task%s running, %d waiting", job->running, string_plural(job->running),
               job->tasks.count - job->running);
    else
        printf(": the %s, %s", has_sequel(arena, job) ? "next step" : "report",
               job->running ? "running" : "waiting");
    const char *meaning = slurm_reason(job->reason)->meaning;
    if (meaning)
        printf(" (%s: %s)", job->reason, meaning);
    else if (*job->reason)
        printf(" (%s)", job->reason);
    putchar('\n');
}

static void print_kind(const LiveJobs *jobs, bool reports) {
    Arena arena = {0};
    FOR_EACH (job, *jobs) {
        if (job->is_report != reports)
            continue;
        print_state(&arena, job);
        print_remedy(&arena, job, jobs);
    }
    arena_release(&arena);
}

/* The arrays come first, since their remedy also settles their reports. */
void slurm_jobs_print(const LiveJobs *jobs) {
    print_kind(jobs, false);
    print_kind(jobs, true);
}

void slurm_status_print(Arena *arena, const char *path) {
    /* A folder copied off the cluster has submissions but no Slurm to ask. */
    if (!find_program(arena, "squeue"))
        return;
    LiveJobs jobs = {0};
    qap_error error;
    if (!slurm_live_jobs(arena, path, &jobs, &error))
        message_warn("%s", error.message);
    slurm_jobs_print(&jobs);
}
