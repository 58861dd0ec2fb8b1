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
