#include "slurm/tools.h"

#include "slurm/reasons.h"
#include "slurm/submission.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

/* What sbatch says before it tries for two minutes to get into a full queue. It is stopped there. */
#define SLURM_RETRY_NOTICE "sleeping and retrying"

/* The clusters are passed as an option instead. The rest would break a submission as their options would. */
static const char *const WITHHELD[] = {
    "SLURM_CLUSTERS=",   "SBATCH_CLUSTERS=", "SBATCH_ARRAY_INX=", "SBATCH_ERROR=", "SBATCH_WAIT=",
    "SBATCH_TEST_ONLY=", "SQUEUE_"};

static bool is_withheld(const char *variable) {
    for (int i = 0; i < COUNT_OF(WITHHELD); i++)
        if (string_starts_with(variable, WITHHELD[i]))
            return true;
    return false;
}

static const char *const *clean_environment(Arena *arena) {
    static const char *const empty[] = {NULL};
    Strings kept = {0};
    for (char **variable = environ; *variable; variable++)
        if (!is_withheld(*variable))
            strings_add(arena, &kept, *variable);
    if (kept.count == 0)
        return empty;
    return kept.items;
}

Captured slurm_call(Arena *arena, const char *program, const char *clusters, const char *const *arguments) {
    Strings words = {0};
    strings_add(arena, &words, program);
    if (*clusters)
        strings_add(arena, &words, string_format(arena, "--clusters=%s", clusters));
    for (; *arguments; arguments++)
        strings_add(arena, &words, *arguments);
    return process_capture_until(arena, words.items, clean_environment(arena), SLURM_RETRY_NOTICE);
}

/* How sbatch says that there would be too many jobs. */
static const char *const JOB_LIMIT_SIGNS[] = {SLURM_RETRY_NOTICE, "MaxJobCount", "MaxSubmitJob",
                                              "GrpSubmitJob"};

/* The script execs, so that Slurm's signals reach the worker. */
static bool write_script(Arena *arena, const char *path, const BatchJob *job, qap_error *error) {
    const char *program = running_program(arena);
    if (string_starts_with(program, "/proc/"))
        return failure(error, "cannot find this program's own path");
    const char *move = "";
    if (job->folder)
        move = string_format(arena, "cd %s || exit\n", shell_word(arena, job->folder));
    const char *text =
        string_format(arena, "#!/bin/sh\n%sexec %s %s\n", move, shell_word(arena, program), job->command);
    return write_text(path, text, error);
}

/* Slurm joins --chdir onto a relative name and then expands %, so the name is absolute and escaped. */
static const char *log_pattern(Arena *arena, const BatchJob *job) {
    char *folder = NEW(arena, char, 2 * strlen(job->submission) + 1);
    char *end = folder;
    for (const char *at = job->submission; *at; at++) {
        if (*at == '%')
            *end++ = '%';
        *end++ = *at;
    }
    return path_join(arena, folder, job->log);
}

static void add_option(Arena *arena, Strings *arguments, const char *name, const char *value) {
    if (value)
        strings_add(arena, arguments, string_format(arena, "--%s=%s", name, value));
}

static Strings all_options(Arena *arena, const BatchJob *job, const SlurmOptions *options) {
    Strings arguments = {0};
    strings_add(arena, &arguments, "--parsable");
    FOR_EACH (argument, job->arguments)
        strings_add(arena, &arguments, *argument);
    add_option(arena, &arguments, "job-name", submission_job_name(arena, job->submission));
    add_option(arena, &arguments, "chdir", job->submission);
    add_option(arena, &arguments, "output", log_pattern(arena, job));
    add_option(arena, &arguments, "open-mode", "append");
    add_option(arena, &arguments, "dependency", job->dependency);
    add_option(arena, &arguments, "partition", options->partition);
    add_option(arena, &arguments, "account", options->account);
    add_option(arena, &arguments, "time", options->time_limit);
    add_option(arena, &arguments, "mem", options->memory);
    /* These come last: one that lacks its value then swallows the script, and nothing is submitted. */
    FOR_EACH (argument, options->passed)
        strings_add(arena, &arguments, *argument);
    return arguments;
}

/* The line is "job" or "job;cluster". A site's wrapper may print others around it. */
static bool read_answer(Arena *arena, const char *output, BatchJob *job) {
    char *lines = string_format(arena, "%s", output);
    while (lines) {
        char *rest = strsep(&lines, "\n");
        const char *id = strsep(&rest, ";");
        if (!*id || id[strspn(id, "0123456789")])
            continue;
        job->id = id;
        if (rest)
            job->cluster = rest;
        return true;
    }
    return false;
}

static bool is_job_limit(const char *complaint) {
    for (int i = 0; i < COUNT_OF(JOB_LIMIT_SIGNS); i++)
        if (strstr(complaint, JOB_LIMIT_SIGNS[i]))
            return true;
    return false;
}

/* A site may refuse at once, by the same code, what another lets wait for ever. */
static const char *advice_on(Arena *arena, const char *complaint) {
    char *words = string_format(arena, "%s", complaint);
    while (words) {
        const WaitReason *reason = slurm_reason(strsep(&words, " \n"));
        if (reason->change)
            return string_format(arena, "\nThat is, %s. Submit again with %s.", reason->meaning,
                                 reason->change);
    }
    return "";
}

static bool refused(Arena *arena, BatchJob *job, const char *complaint, qap_error *error) {
    job->over_job_limit = is_job_limit(complaint);
    if (strstr(complaint, SLURM_RETRY_NOTICE))
        return failure(error,
                       "sbatch refused %s: Slurm takes no more jobs for now, as when it has reached "
                       "MaxJobCount. sbatch was stopped from retrying.",
                       job->script);
    return failure(error, "sbatch refused %s: %.600s%s", job->script, complaint, advice_on(arena, complaint));
}

bool slurm_sbatch(Arena *arena, BatchJob *job, const SlurmOptions *options, qap_error *error) {
    const char *script = path_join(arena, job->submission, job->script);
    if (!write_script(arena, script, job, error))
        return false;
    Strings arguments = all_options(arena, job, options);
    strings_add(arena, &arguments, script);
    const Captured answer = slurm_call(arena, "sbatch", job->cluster, arguments.items);
    if (answer.status != 0)
        return refused(arena, job, answer.errors, error);
    if (!read_answer(arena, answer.output, job))
        return refused(arena, job, answer.errors, error);
    if (*answer.errors)
        message_note("%s", answer.errors);
    return true;
}
