#include "cli/shared_options.h"
#include "system/interrupt.h"
#include "workflow/night.h"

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
                {"strict", NULL, "Also exit with 3 if a row could not be checked", 0},
                {"against", "COMMIT", "Compare with that commit, in turn on this machine, without a history",
                 0},
                {"bisect", NULL, "Name the first bad commit of each finding", 0},
                {"commit", "TEXT", "What to record as the commit (default: the solver's)", 0},
                JOBS_OPTION,
                KERNEL_OPTION},
    .run = nightly};
