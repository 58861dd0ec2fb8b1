#include "cli/command.h"
#include "report/table.h"
#include "run/slurm_jobs.h"
#include "store/plan_file.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/process.h"

#include <sys/stat.h>

enum { MOST_ROWS = 200 };

static void print_cells(Arena *arena, const Results *results) {
    const Plan *plan = results->plan;
    Table table = table_with(arena, "instance,variant,done,failed,pending");
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const Tally tally = results_tally(results, cell, 1);
        table_text(&table, instance_of_cell(plan, cell)->name);
        table_text(&table, variant_of_cell(plan, cell)->label);
        table_whole(&table, tally.done);
        table_whole(&table, tally.failed);
        table_whole(&table, tally.pending);
    }
    table_print(stdout, &table, MOST_ROWS);
}

/* A folder copied off the cluster has submissions but no Slurm to ask. */
static void print_live_jobs(Arena *arena, const char *path) {
    LiveJobs jobs = {0};
    qap_error error;
    if (find_program(arena, "squeue") && !slurm_live_jobs(arena, path, &jobs, &error))
        message_warn("%s", error.message);
    FOR_EACH (job, jobs) {
        if (job->is_report)
            printf("Slurm job %s: the report, %s\n", job->id, job->running ? "running" : "waiting");
        else
            printf("Slurm job %s: %d task%s running, %d waiting\n", job->id, job->running,
                   string_plural(job->running), job->tasks.count - job->running);
    }
}

static bool is_older(const char *path, const char *other) {
    struct stat first, second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_mtime < second.st_mtime;
}

static void warn_if_tables_are_stale(Arena *arena, const char *path) {
    if (is_older(path_join(arena, path, "summary.csv"), path_join(arena, path, PLAN_FILE)))
        message_warn("the tables are from an earlier command; finish the run, or use 'qapbench report'");
}

static bool status(Invocation *invocation, qap_error *error) {
    Folder folder;
    const bool ok = folder_open(&folder, invocation->operands.items[0], error);
    if (ok) {
        const Tally tally = results_tally(&folder.results, 0, plan_cell_count(&folder.plan));
        results_warn_of_damage(&folder.results);
        printf("%s: %d done, %d failed, %d pending\n", folder.plan.name, tally.done, tally.failed,
               tally.pending);
        warn_if_tables_are_stale(invocation->arena, invocation->operands.items[0]);
        print_live_jobs(invocation->arena, invocation->operands.items[0]);
        putchar('\n');
        print_cells(invocation->arena, &folder.results);
    }
    folder_close(&folder);
    return ok;
}

const Command STATUS_COMMAND = {
    .name = "status",
    .operands = "DIR",
    .summary = "Count the done, failed and pending runs of a results folder",
    .details = "It also lists the folder's live Slurm jobs, and is safe while runs go on.",
    .example = "qapbench status results/table1",
    .fewest_operands = 1,
    .most_operands = 1,
    .run = status};
