#include "workflow/workflow.h"

#include "slurm/submission.h"
#include "store/instance_copies.h"
#include "store/plan_file.h"
#include "system/paths.h"
#include "workflow/stages.h"

/* The queue may have waited for days, and results must match what was submitted. */
static bool check_unchanged(const Plan *plan, const Queue *queue, qap_error *error) {
    if (plan->build != 0 && plan->build != build_digest())
        return failure(
            error, "submit again, since after the submission qapbench's search was rebuilt with other code");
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
static bool find_missing(Arena *arena, const Results *results, const TaskRuns *runs, int index, Queue *queue,
                         qap_error *error) {
    const Plan *plan = results->plan;
    FOR_EACH (run, *runs) {
        if (run->task != index)
            continue;
        const int number = results_find(results, run->cell, run->seed);
        if (number < 0 || run_is_good(results->runs[number]))
            continue;
        PlanInstance *instance = instance_of_cell(plan, cell_of_run(plan, number));
        if (!instance->data && !read_instance_copy(instance, results->folder, error))
            return false;
        *PUSH(arena, *queue) = number;
    }
    return true;
}

static bool carry_out(Arena *arena, Folder *folder, const char *submission, int index,
                      const Execution *execution, qap_error *error) {
    TaskRuns runs = {0};
    Queue queue = {0};
    if (!submission_read(arena, submission, &runs, error))
        return false;
    if (!plan_read(&folder->plan, submission, error))
        return false;
    if (!results_load(&folder->results, &folder->plan, execution->folder, error))
        return false;
    if (!find_missing(arena, &folder->results, &runs, index, &queue, error))
        return false;
    if (!check_unchanged(&folder->plan, &queue, error))
        return false;
    if (!execute_and_tell(&folder->plan, &queue, execution, error))
        return false;
    if (!results_refresh(&folder->results, error))
        return false;
    return expect_no_failures(&folder->results, &queue, error);
}

bool task_run(Arena *arena, const char *submission, int index, Execution execution, qap_error *error) {
    execution.folder = path_resolved(arena, path_join(arena, submission, "../.."));
    Folder folder = {0};
    const bool ok = carry_out(arena, &folder, submission, index, &execution, error);
    folder_close(&folder);
    return ok;
}
