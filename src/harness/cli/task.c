#include "workflow/task.h"
#include "cli/shared_options.h"

static bool task(Invocation *invocation, qap_error *error) {
    const char *text = invocation->operands.items[1];
    const Number index = number_parse(text);
    const bool in_range = index.whole >= 0 && index.whole <= PLAN_MAX_RUNS;
    if (index.kind != NUMBER_WHOLE || !in_range)
        return bad_input(error, "a task's index is a whole number from 0, not '%s'", text);
    advise_repeating(invocation);
    Execution execution;
    if (!read_execution(invocation, &execution, error))
        return false;
    return task_run(invocation->arena, invocation->operands.items[0], (int)index.whole, execution, error);
}

const Command TASK_COMMAND = {.name = "task",
                              .operands = "SUBMISSION INDEX",
                              .summary = "Do one task of a Slurm submission",
                              .details = "The job array of 'qapbench run --slurm' calls this on each node.",
                              .example = "qapbench task results/table1/slurm/2026* 0",
                              .fewest_operands = 2,
                              .most_operands = 2,
                              .options = {JOBS_OPTION, KERNEL_OPTION},
                              .run = task};
