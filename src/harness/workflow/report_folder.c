#include "workflow/report_folder.h"

#include "report/report.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/process.h"
#include "workflow/plots_folder.h"
#include "workflow/stages.h"

bool report_folder(Arena *arena, const char *path, const char *plots, qap_error *error) {
    int lock = -1;
    if (is_file(path_join(arena, path, PLAN_FILE)))
        lock = lock_folder(path, REPORT_LOCK, LOCK_EXCLUSIVE);
    Folder folder;
    bool ok = folder_open(&folder, path, error);
    if (ok) {
        results_warn_of_journals(&folder.results);
        if (!plots)
            plots = plots_folder_for(arena, folder.plan.name, path);
        plots_folder_claim(arena, plots, path);
        ok = report_build(&folder.results, path, plots, available_cores(), error);
    }
    folder_close(&folder);
    unlock_folder(lock);
    return ok;
}
