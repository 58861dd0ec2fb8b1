#include "workflow/stages.h"

#include "base/clock.h"
#include "run/instance_copies.h"
#include "run/progress.h"
#include "store/inputs.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/message.h"

#include <string.h>

const char *named_folder(Arena *arena, const char *parent, const char *name) {
    if (strchr(name, '/') || *name == '.')
        name = safe_file_name(arena, name);
    return path_join(arena, parent, name);
}

static bool has_solver_that_reads_files(const Plan *plan) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (kind_of_cell(plan, cell)->reads_instance_file)
            return true;
    return false;
}

static bool write_frozen_files(const Plan *plan, const char *folder, qap_error *error) {
    if (!plan_write(plan, folder, error))
        return false;
    if (!inputs_write(plan, folder, error))
        return false;
    if (has_solver_that_reads_files(plan))
        return write_instance_copies(plan, folder, error);
    return write_own_instance_copies(plan, folder, error);
}

bool freeze_plan(const Plan *plan, const char *folder, qap_error *error) {
    const int lock = lock_folder(folder, REPORT_LOCK, LOCK_EXCLUSIVE);
    remove_abandoned_drafts(folder);
    const bool ok = write_frozen_files(plan, folder, error);
    unlock_folder(lock);
    return ok;
}

bool execute_and_tell(const Plan *plan, Queue *queue, const Execution *execution, qap_error *error) {
    if (queue->count == 0) {
        message_note("%s: %d run%s planned, 0 new.", plan->name, plan_run_count(plan),
                     string_plural(plan_run_count(plan)));
        return true;
    }
    const int threads = MIN(execution->threads, queue->count);
    message_note("%s: %d run%s planned, %d new; %d thread%s, %s kernel.", plan->name, plan_run_count(plan),
                 string_plural(plan_run_count(plan)), queue->count, threads, string_plural(threads),
                 KERNEL_NAMES[execution->kernel]);
    queue_order(queue, plan, threads);
    const double started = wall_seconds();
    if (!execute_queue(plan, queue, execution, error))
        return false;
    Arena arena = {0};
    message_note("Finished in %s.", duration_text(&arena, wall_seconds() - started));
    arena_release(&arena);
    return true;
}

static int count_failures(const Results *results, const Queue *queue) {
    if (!queue)
        return results_tally(results, 0, plan_cell_count(results->plan)).failed;
    int failed = 0;
    FOR_EACH (run, *queue)
        if (results->runs[*run] && !run_is_good(results->runs[*run]))
            failed++;
    return failed;
}

bool expect_no_failures(const Results *results, const Queue *queue, qap_error *error) {
    const int failed = count_failures(results, queue);
    if (failed == 0)
        return true;
    return failure(
        error,
        "%d run%s failed; runs.csv has the status and log of each. To try again, run with --retry-failed.",
        failed, string_plural(failed));
}
