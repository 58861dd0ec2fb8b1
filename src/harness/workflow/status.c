#include "workflow/workflow.h"

#include "report/summaries.h"
#include "report/table.h"
#include "slurm/jobs.h"
#include "store/plan_file.h"
#include "store/results.h"
#include "system/message.h"
#include "system/paths.h"

#include <sys/stat.h>

enum { MOST_ROWS = 200 };

static void print_cells(Arena *arena, const Results *results) {
    const Plan *plan = results->plan;
    Table table = table_with(arena, "instance,variant,done,failed,pending");
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const Tally tally = results_tally(results, cell);
        table_text(&table, instance_of_cell(plan, cell)->name);
        table_text(&table, variant_of_cell(plan, cell)->label);
        table_whole(&table, tally.done);
        table_whole(&table, tally.failed);
        table_whole(&table, tally.pending);
    }
    table_print(stdout, &table, MOST_ROWS);
}

static bool is_older(const char *path, const char *other) {
    struct stat first, second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_mtime < second.st_mtime;
}

static void warn_if_tables_are_stale(Arena *arena, const char *path) {
    if (is_older(path_join(arena, path, "summary.csv"), path_join(arena, path, PLAN_FILE)))
        message_warn("the tables are from an earlier command; finish the run, or use 'qapbench report'");
}

static void print_status(Arena *arena, const Results *results) {
    const Plan *plan = results->plan;
    const Tally tally = results_total(results);
    const UnfinishedRuns unfinished = unfinished_runs(arena, results);
    int running = 0;
    FOR_EACH (run, unfinished)
        if (run->is_running)
            running++;
    results_warn_of_journals(results);
    printf("%s: %d done, %d failed, %d pending", plan->name, tally.done, tally.failed, tally.pending);
    if (running)
        printf(", of which %d running", running);
    putchar('\n');
    if (!running)
        warn_if_tables_are_stale(arena, results->folder);
    slurm_status_print(arena, results->folder);
    putchar('\n');
    print_cells(arena, results);
    if (unfinished.count == 0)
        return;
    const Table all = unfinished_table(arena, plan, &unfinished);
    const Table shown = table_select(
        &all, "instance,variant,seed,state,cost=best cost,gap_percent=gap (%),cpu_seconds=CPU (s)");
    puts("\nUnfinished runs, which no aggregate counts:");
    table_print(stdout, &shown, MOST_ROWS);
}

bool status_print(Arena *arena, const char *path, qap_error *error) {
    Folder folder;
    const bool ok = folder_open(&folder, path, error);
    if (ok)
        print_status(arena, &folder.results);
    folder_close(&folder);
    return ok;
}
