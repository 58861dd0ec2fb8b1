#include "cli/shared_options.h"
#include "workflow/report_folder.h"

static bool report(Invocation *invocation, qap_error *error) {
    return report_folder(invocation->arena, invocation->operands.items[0], option_text(invocation, "plots"),
                         error);
}

const Command REPORT_COMMAND = {.name = "report",
                                .operands = "DIR",
                                .summary = "Rebuild the tables, charts and report.html of a results folder",
                                .details = "It reads that folder alone and solves nothing.",
                                .example = "qapbench report results/table1",
                                .fewest_operands = 1,
                                .most_operands = 1,
                                .options = {PLOTS_OPTION},
                                .run = report};
