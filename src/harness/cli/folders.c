#include "cli/folders.h"

#include "base/clock.h"
#include "run/instance_copies.h"
#include "run/progress.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/interrupt.h"
#include "system/message.h"
#include "system/process.h"

#include <string.h>

const char *named_folder(Arena *arena, const char *parent, const char *name) {
    return path_join(arena, parent, strchr(name, '/') || *name == '.' ? safe_file_name(arena, name) : name);
}

bool read_execution(const Invocation *invocation, const char *folder, Execution *execution,
                    qap_error *error) {
    *execution = (Execution){.folder = folder, .threads = available_cores()};
    return option_count(invocation, "jobs", &execution->threads, error) &&
           option_kernel(invocation, &execution->kernel, error);
}

bool freeze_plan(const Plan *plan, const char *folder, qap_error *error) {
    bool runs_programs = false;
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        runs_programs |= kind_of_cell(plan, cell)->reads_instance_file;
    const int lock = lock_folder(folder, REPORT_LOCK, LOCK_EXCLUSIVE);
    remove_drafts(folder, false);
    const bool ok =
        plan_write(plan, folder, error) && (!runs_programs || write_instance_copies(plan, folder, error));
    unlock_folder(lock);
    return ok;
}

bool execute_and_tell(const Plan *plan, const Queue *queue, const Execution *execution, qap_error *error) {
    if (queue->count == 0) {
        message_note("%s: %d run%s planned, 0 new.", plan->name, plan_run_count(plan),
                     string_plural(plan_run_count(plan)));
        return true;
    }
    const int threads = MIN(execution->threads, queue->count);
    message_note("%s: %d run%s planned, %d new; %d thread%s, %s kernel.", plan->name, plan_run_count(plan),
                 string_plural(plan_run_count(plan)), queue->count, threads, string_plural(threads),
                 KERNEL_NAMES[execution->kernel]);
    const double started = wall_seconds();
    if (!execute_queue(plan, queue, execution, error))
        return false;
    Arena arena = {0};
    message_note("Finished in %s.", duration_text(&arena, wall_seconds() - started));
    arena_release(&arena);
    return true;
}

bool expect_no_failures(const Results *results, const Queue *queue, qap_error *error) {
    int failed = queue ? 0 : results_tally(results, 0, plan_cell_count(results->plan)).failed;
    for (int i = 0; queue && i < queue->count; i++)
        failed += results->runs[queue->items[i]] && !run_is_good(results->runs[queue->items[i]]);
    return failed == 0 || failure(error,
                                  "%d run%s failed; runs.csv has the status and log of each. To try again, "
                                  "run with --retry-failed.",
                                  failed, string_plural(failed));
}

void advise_repeating(const Invocation *invocation) {
    interrupt_install(
        string_format(invocation->arena,
                      "\nInterrupted. Finished runs are kept; to resume, run the same command again:\n  %s\n",
                      shell_command(invocation->arena, &invocation->words)));
}
