#include "cli/folders.h"
#include "run/instance_copies.h"
#include "run/submission.h"
#include "store/plan_file.h"
#include "system/paths.h"

/* The queue may have waited for days, and results must match what was submitted. */
static bool check_unchanged(const Plan *plan, const Queue *queue, qap_error *error) {
    const Solver *checked = NULL;
    FOR_EACH (run, *queue) {
        const Solver *solver = plan->cells[cell_of_run(plan, *run)].solver;
        if (solver != checked && !solver->kind->check_unchanged(solver, error))
            return add_context(error, "submit again, since after the submission ");
        checked = solver;
    }
    return true;
}

/* A requeued task starts from the top and skips what it has done. */
static bool prepare(Arena *arena, const Plan *plan, const TaskRuns *runs, int task, const char *folder,
                    Queue *queue, qap_error *error) {
    Results results;
    bool ok = results_load(&results, plan, folder, error);
    FOR_EACH (run, *runs) {
        const int number = ok && run->task == task ? results_find(&results, run->cell, run->seed) : -1;
        if (number < 0 || run_is_good(results.runs[number]))
            continue;
        PlanInstance *instance = instance_of_cell(plan, cell_of_run(plan, number));
        ok = instance->data || read_instance_copy(instance, folder, error);
        *PUSH(arena, *queue) = number;
    }
    results_release(&results);
    return ok;
}

static bool check_outcome(const Plan *plan, const Queue *queue, const char *folder, qap_error *error) {
    Results results;
    const bool ok = results_load(&results, plan, folder, error) && expect_no_failures(&results, queue, error);
    results_release(&results);
    return ok;
}

static bool task(Invocation *invocation, qap_error *error) {
    Arena *arena = invocation->arena;
    const char *submission = invocation->operands.items[0], *folder = path_join(arena, submission, "../..");
    const Number index = number_parse(invocation->operands.items[1]);
    if (index.kind != NUMBER_WHOLE || index.whole < 0 || index.whole > PLAN_MAX_RUNS)
        return bad_input(error, "a task's index is a whole number from 0, not '%s'",
                         invocation->operands.items[1]);
    advise_repeating(invocation);
    Execution execution;
    TaskRuns runs = {0};
    Queue queue = {0};
    Plan plan = {0};
    const bool ok = read_execution(invocation, folder, &execution, error) &&
                    submission_read(arena, submission, &runs, error) && plan_read(&plan, submission, error) &&
                    prepare(arena, &plan, &runs, (int)index.whole, folder, &queue, error) &&
                    check_unchanged(&plan, &queue, error) &&
                    execute_and_tell(&plan, &queue, &execution, error) &&
                    check_outcome(&plan, &queue, folder, error);
    plan_release(&plan);
    return ok;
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
