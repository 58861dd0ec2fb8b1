#include "workflow/tune.h"
#include "cli/shared_options.h"
#include "system/paths.h"

#include <string.h>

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
    .details = "The spec's 'tune: {runs: N}' is spent in rounds that drop poor points early.\n"
               "The choice is held against the baseline on new seeds, and written to\n"
               "tuned.yaml. Only missing runs are done, so the same command resumes.",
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
