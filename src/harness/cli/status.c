#include "workflow/status.h"
#include "cli/command.h"

static bool status(Invocation *invocation, qap_error *error) {
    return status_print(invocation->arena, invocation->operands.items[0], error);
}

const Command STATUS_COMMAND = {
    .name = "status",
    .operands = "DIR",
    .summary = "Count the done, failed and pending runs of a results folder",
    .details = "It also shows running and interrupted runs with their best cost, and the folder's Slurm jobs "
               "with why they wait. It is safe while runs go on.",
    .example = "qapbench status results/table1",
    .fewest_operands = 1,
    .most_operands = 1,
    .run = status};
