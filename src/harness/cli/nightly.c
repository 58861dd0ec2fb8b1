#include "cli/shared_options.h"
#include "system/interrupt.h"
#include "workflow/night.h"

static bool nightly(Invocation *invocation, qap_error *error) {
    interrupt_install("\nInterrupted. The history is whole; the same command runs the night afresh.\n");
    NightRequest request = {.spec = invocation->operands.items[0],
                            .history = option_text(invocation, "history"),
                            .commit = option_text(invocation, "commit"),
                            .accept = option_text(invocation, "accept") != NULL};
    if (!read_execution(invocation, &request.execution, error))
        return false;
    return night_run(invocation->arena, &request, &invocation->status, error);
}

const Command NIGHTLY_COMMAND = {
    .name = "nightly",
    .operands = "SPEC",
    .summary = "Run a spec afresh, add it to a history and look for regressions",
    .details = "Changed results, worse quality or slower code exit with 3 until fixed or accepted.",
    .example = "qapbench nightly experiments/nightly.yaml",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = {{"history", "DIR", "Folder of the history (default: results/NAME-history)", 0},
                {"accept", NULL, "Run nothing; make the last night the new baseline", 0},
                {"commit", "TEXT", "What to record as the commit (default: the one qapbench was built from)",
                 0},
                JOBS_OPTION,
                KERNEL_OPTION},
    .run = nightly};
