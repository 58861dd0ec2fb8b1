/* The commands that make the runs of a spec. */
#include "cli/command.h"
#include "slurm/options.h"
#include "system/cores.h"
#include "system/interrupt.h"
#include "system/paths.h"
#include "workflow/workflow.h"

#include <string.h>

static bool read_execution(const Invocation *invocation, Execution *execution, qap_error *error) {
    *execution = (Execution){.threads = available_cores()};
    if (!option_count(invocation, "jobs", &execution->threads, error))
        return false;
    return option_kernel(invocation, &execution->kernel, error);
}

/* clang-format off */
#define SLURM_JOB_OPTIONS \
    {"partition", "NAME", "Slurm: the partition", 0}, \
    {"account", "NAME", "Slurm: the account", 0}, \
    {"time", "LIMIT", "Slurm: the time limit of each task", 0}, \
    {"mem", "SIZE", "Slurm: the memory of each task", 0}, \
    {"cpus-per-task", "N", "Slurm: runs at a time in each task (default: 1)", 0}, \
    {"max-concurrent", "N", "Slurm: the most tasks that run at once", 0}, \
    {"tasks", "N", "Slurm: the number of tasks, up to the site's array limit", 0}, \
    {"sbatch", "OPTION", "Slurm: pass an option to sbatch, as in --sbatch=--qos=long; repeatable", 0}
/* clang-format on */

static const char *const SLURM_OPTIONS[] = {"partition",     "account",        "time",  "mem",
                                            "cpus-per-task", "max-concurrent", "tasks", "sbatch"};

static bool read_slurm_options(const Invocation *invocation, RunRequest *request, qap_error *error) {
    for (int i = 0; i < COUNT_OF(SLURM_OPTIONS); i++)
        if (!request->on_slurm && option_text(invocation, SLURM_OPTIONS[i]))
            return bad_input(error, "options for Slurm need --slurm");
    SlurmOptions *slurm = &request->slurm;
    *slurm = (SlurmOptions){.partition = option_text(invocation, "partition"),
                            .account = option_text(invocation, "account"),
                            .time_limit = option_text(invocation, "time"),
                            .memory = option_text(invocation, "mem"),
                            .kernel = option_text(invocation, "kernel")};
    if (!option_count(invocation, "cpus-per-task", &slurm->cpus_per_task, error))
        return false;
    if (!option_count(invocation, "max-concurrent", &slurm->max_concurrent, error))
        return false;
    if (!option_count(invocation, "tasks", &slurm->tasks, error))
        return false;
    return slurm_options_pass(invocation->arena, option_values(invocation, "sbatch"), slurm, error);
}

static bool read_run_request(const Invocation *invocation, RunRequest *request, qap_error *error) {
    *request = (RunRequest){.spec = invocation->operands.items[0],
                            .plots = option_text(invocation, "plots"),
                            .dry_run = option_text(invocation, "dry-run") != NULL,
                            .retry_failed = option_text(invocation, "retry-failed") != NULL,
                            .on_slurm = option_text(invocation, "slurm") != NULL};
    if (!read_execution(invocation, &request->execution, error))
        return false;
    request->execution.folder = option_text(invocation, "results");
    return read_slurm_options(invocation, request, error);
}

static void advise_repeating(const Invocation *invocation) {
    interrupt_install(
        string_format(invocation->arena,
                      "\nInterrupted. Finished runs are kept; to resume, run the same command again:\n  %s\n",
                      shell_command(invocation->arena, &invocation->words)));
}

static bool read_shard(const char *text, RunRequest *request, qap_error *error) {
    if (!text)
        return true;
    if (request->on_slurm)
        return bad_input(error, "--shard and --slurm are two ways to split the work; choose one");
    const Number index = number_scan(text, false);
    const bool has_slash = text[index.length] == '/';
    const Number count = number_parse(has_slash ? text + index.length + 1 : "");
    const bool are_whole = index.kind == NUMBER_WHOLE && count.kind == NUMBER_WHOLE;
    if (!are_whole || index.whole < 1 || index.whole > count.whole || count.whole > PLAN_MAX_CELLS)
        return bad_input(error, "--shard takes I/N with I from 1 to N, as in 2/8, not '%s'", text);
    request->shard = (int)index.whole;
    request->shards = (int)count.whole;
    return true;
}

static bool run(Invocation *invocation, qap_error *error) {
    advise_repeating(invocation);
    RunRequest request;
    if (!read_run_request(invocation, &request, error))
        return false;
    if (!read_shard(option_text(invocation, "shard"), &request, error))
        return false;
    return run_spec(invocation->arena, request, error);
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
                SLURM_JOB_OPTIONS},
    .run = run};

/* The arguments as the user gave them, without the --after that a Slurm job puts last. */
static const char *own_arguments(const Invocation *invocation) {
    Strings words = {invocation->words.items + 1, invocation->words.count - 1, 0};
    if (strcmp(words.items[words.count - 2], "--after") == 0)
        words.count -= 2;
    return shell_command(invocation->arena, &words);
}

static bool tune(Invocation *invocation, qap_error *error) {
    advise_repeating(invocation);
    TuneRequest request = {.command = own_arguments(invocation)};
    if (!read_run_request(invocation, &request.run, error))
        return false;
    if (!option_count(invocation, "after", &request.after, error))
        return false;
    return tune_spec(invocation->arena, request, error);
}

const Command TUNE_COMMAND = {
    .name = "tune",
    .operands = "SPEC",
    .summary = "Search a spec's grid for good settings, and confirm them",
    .details = "The spec's 'tune: {runs: N}' is spent in rounds, each with fewer settings and more seeds. "
               "The choice is compared with the baseline on new seeds, and written to tuned.yaml. Only "
               "missing runs are done, so the same command resumes.",
    .example = "qapbench tune experiments/tune.yaml -j 2",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = {JOBS_OPTION,
                {"results", "DIR", "Folder for the rounds and tuned.yaml (default: results/NAME)", 0},
                PLOTS_OPTION,
                KERNEL_OPTION,
                {"dry-run", NULL, "Show the rounds and the number of new runs; run nothing", 0},
                {"retry-failed", NULL, "Also repeat the runs that failed", 0},
                {"slurm", NULL, "Submit each round as a Slurm job array, one after the other", 0},
                SLURM_JOB_OPTIONS,
                {"after", "N", "Slurm: marks the job that follows round N; tune adds it itself", 0}},
    .run = tune};

static bool task(Invocation *invocation, qap_error *error) {
    const char *text = invocation->operands.items[1];
    const Number index = number_parse(text);
    const bool in_range = index.whole >= 0 && index.whole <= PLAN_MAX_RUNS;
    if (index.kind != NUMBER_WHOLE || !in_range)
        return bad_input(error, "a task's index is a whole number from 0, not '%s'", text);
    advise_repeating(invocation);
    Execution execution;
    if (!read_execution(invocation, &execution, error))
        return false;
    return task_run(invocation->arena, invocation->operands.items[0], (int)index.whole, execution, error);
}

const Command TASK_COMMAND = {.name = "task",
                              .operands = "SUBMISSION INDEX",
                              .summary = "Do one task of a Slurm submission",
                              .details = "The job array of 'qapbench run --slurm' calls this on each node.",
                              .example = "qapbench task results/table1/slurm/2026* 0",
                              .fewest_operands = 2,
                              .most_operands = 2,
                              .options = {JOBS_OPTION, KERNEL_OPTION},
                              .run = task};

static bool exclude(const Invocation *invocation, const char *option, const char *const *others,
                    qap_error *error) {
    for (; option_text(invocation, option) && *others; others++)
        if (option_text(invocation, *others))
            return bad_input(error, "--%s does not go with --%s; leave one out", option, *others);
    return true;
}

static bool nightly(Invocation *invocation, qap_error *error) {
    interrupt_install("\nInterrupted. The history is whole; the same command runs the night afresh.\n");
    if (!exclude(invocation, "accept", (const char *[]){"check", "against", "bisect", NULL}, error))
        return false;
    NightRequest request = {.spec = invocation->operands.items[0],
                            .history = option_text(invocation, "history"),
                            .commit = option_text(invocation, "commit"),
                            .against = option_text(invocation, "against"),
                            .accept = option_text(invocation, "accept") != NULL,
                            .check = option_text(invocation, "check") != NULL,
                            .bisect = option_text(invocation, "bisect") != NULL,
                            .strict = option_text(invocation, "strict") != NULL};
    if (!read_execution(invocation, &request.execution, error))
        return false;
    return night_run(invocation->arena, &request, &invocation->status, error);
}

const Command NIGHTLY_COMMAND = {
    .name = "nightly",
    .operands = "SPEC",
    .summary = "Run a spec afresh, add it to a history and look for regressions",
    .details =
        "Changed results, worse quality, slower code and new overruns exit with 3 until fixed or accepted. "
        "Failed runs alone exit with 1. --against and --bisect need 'nightly: {build: ...}' in the spec.",
    .example = "qapbench nightly experiments/nightly.yaml",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = {{"history", "DIR", "Folder of the history (default: results/NAME-history)", 0},
                {"accept", NULL, "Run nothing; make the last night the new baseline", 0},
                {"check", NULL, "Judge against the history, but record nothing", 0},
                {"strict", NULL, "Also exit with 3 if a variant could not be checked on some instance", 0},
                {"against", "COMMIT", "Compare with that commit on this machine; needs no history", 0},
                {"bisect", NULL, "Name the first bad commit of each finding", 0},
                {"commit", "TEXT", "What to record as the commit (default: the solver's)", 0},
                JOBS_OPTION,
                KERNEL_OPTION},
    .run = nightly};
