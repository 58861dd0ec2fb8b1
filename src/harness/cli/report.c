#include "report/report.h"
#include "cli/folders.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/process.h"

static bool report(Invocation *invocation, qap_error *error) {
    Arena *arena = invocation->arena;
    const char *path = invocation->operands.items[0], *plots = option_text(invocation, "plots");
    const int lock =
        is_file(path_join(arena, path, PLAN_FILE)) ? lock_folder(path, REPORT_LOCK, LOCK_EXCLUSIVE) : -1;
    Folder folder;
    bool ok = folder_open(&folder, path, error);
    if (ok) {
        results_warn_of_damage(&folder.results);
        ok = report_build(&folder.results, path,
                          plots ? plots : named_folder(arena, "plots", folder.plan.name), available_cores(),
                          error);
    }
    folder_close(&folder);
    unlock_folder(lock);
    return ok;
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
