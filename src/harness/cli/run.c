#include "cli/shared_options.h"
#include "workflow/run_spec.h"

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

static bool run(Invocation *invocation, qap_error *error) {
    advise_repeating(invocation);
    RunRequest request = {.spec = invocation->operands.items[0],
                          .plots = option_text(invocation, "plots"),
                          .dry_run = option_text(invocation, "dry-run") != NULL,
                          .retry_failed = option_text(invocation, "retry-failed") != NULL,
                          .on_slurm = option_text(invocation, "slurm") != NULL};
    if (!read_execution(invocation, &request.execution, error))
        return false;
    request.execution.folder = option_text(invocation, "results");
    if (!read_shard(option_text(invocation, "shard"), &request, error))
        return false;
    if (!read_slurm_options(invocation, &request, error))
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
                {"partition", "NAME", "Slurm: the partition", 0},
                {"account", "NAME", "Slurm: the account", 0},
                {"time", "LIMIT", "Slurm: the time limit of each task", 0},
                {"mem", "SIZE", "Slurm: the memory of each task", 0},
                {"cpus-per-task", "N", "Slurm: runs at a time in each task (default: 1)", 0},
                {"max-concurrent", "N", "Slurm: the most tasks that run at once", 0},
                {"tasks", "N", "Slurm: the number of tasks, up to the site's array limit", 0},
                {"sbatch", "OPTION", "Slurm: pass an option to sbatch, as in --sbatch=--qos=long; repeatable",
                 0}},
    .run = run};
