#include "workflow/audit.h"
#include "base/words.h"
#include "cli/command.h"

static bool read_replays(const Invocation *invocation, int *replays, qap_error *error) {
    const char *text = option_text(invocation, "replay");
    int64_t count = AUDIT_USUAL_SAMPLE;
    if (text && same_word(text, "all"))
        count = AUDIT_ALL_RUNS;
    else if (!option_whole(invocation, "replay", 0, AUDIT_ALL_RUNS, &count, NULL))
        return bad_input(error, "--replay takes a number of runs or 'all', not '%s'", text);
    *replays = (int)count;
    return true;
}

static bool audit(Invocation *invocation, qap_error *error) {
    AuditRequest request = {.path = invocation->operands.items[0]};
    if (!read_replays(invocation, &request.replays, error))
        return false;
    if (!option_kernel(invocation, &request.kernel, error))
        return false;
    return audit_results(invocation->arena, &request, error);
}

const Command AUDIT_COMMAND = {
    .name = "audit",
    .operands = "DIR|FILE.tar.gz",
    .summary = "Check the costs, tables and runs of a folder or an archive",
    .details = "It recomputes every cost and table, replays a sample of the runs, and exits with 1 on any "
               "difference. It changes nothing, and runs no program that the results name.",
    .example = "qapbench audit table1.tar.gz --replay all",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = {{"replay", "N", "Replay N whole runs, or 'all' (default: a sample that takes seconds)", 0},
                KERNEL_OPTION},
    .run = audit};
