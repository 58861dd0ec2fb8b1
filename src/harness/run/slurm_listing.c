/* Telling the user about live jobs. */
#include "run/slurm_jobs.h"

#include "run/slurm_reasons.h"
#include "system/paths.h"

#include <stdio.h>
#include <string.h>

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
