#include "cli/command.h"
#include "workflow/archive_folder.h"

static bool archive(Invocation *invocation, qap_error *error) {
    const char *const *operands = invocation->operands.items;
    return archive_folder(invocation->arena, operands[0], operands[1], error);
}

const Command ARCHIVE_COMMAND = {.name = "archive",
                                 .operands = "DIR FILE.tar.gz",
                                 .summary = "Pack a results folder and its inputs into one file",
                                 .details = "It holds the spec, references, configs, your own instances, the "
                                            "plan, the journals, the tables and the page.",
                                 .example = "qapbench archive results/table1 table1.tar.gz",
                                 .fewest_operands = 2,
                                 .most_operands = 2,
                                 .run = archive};
