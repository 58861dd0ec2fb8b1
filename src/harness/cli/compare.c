#include "workflow/compare.h"
#include "cli/command.h"

static bool compare(Invocation *invocation, qap_error *error) {
    const char *const *folders = invocation->operands.items;
    return compare_folders(invocation->arena, folders[0], folders[1], &invocation->status, error);
}

const Command COMPARE_COMMAND = {
    .name = "compare",
    .operands = "OLD NEW",
    .summary = "Look for regressions between two results folders",
    .details = "It tells apart changed results, worse quality and slower code, and exits with 3 on any.",
    .example = "qapbench compare results/before results/after",
    .fewest_operands = 2,
    .most_operands = 2,
    .run = compare};
