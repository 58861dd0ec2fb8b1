#include "workflow/dry_run.h"

#include "report/table.h"
#include "run/job.h"
#include "system/paths.h"

#include <string.h>

enum { MOST_ROWS = 10000 };

static const char *solver_text(Arena *arena, const Plan *plan, int cell, const char *folder) {
    const Solver *solver = plan->cells[cell].solver;
    int run = cell * plan->seeds.count;
    while (!plan_has_run(plan, run))
        run++;
    const Job job = job_of(arena, plan, run, folder);
    return solver->kind->describe(solver, &job);
}

static void print_files(Arena *arena, const Plan *plan) {
    const char *shown = "";
    for (int variant = 0; variant < plan->variants.count; variant++) {
        for (int instance = 0; instance < plan->instances.count; instance++) {
            const char *files =
                shell_command(arena, &plan->cells[plan_cell(plan, instance, variant)].solver->files);
            if (*files && strcmp(files, shown) != 0)
                printf("%s depends on the content of: %s\n", plan->variants.items[variant].label, files);
            shown = files;
        }
    }
}

void print_dry_run(Arena *arena, const RunRequest *request, const Results *results, const Queue *missing) {
    const Plan *plan = results->plan;
    const int cells = plan_cell_count(plan);
    int *fresh = NEW(arena, int, cells);
    FOR_EACH (run, *missing)
        fresh[cell_of_run(plan, *run)]++;
    Table table = table_with(arena, "instance,n,variant,runs,new,budget,changes from the paper");
    for (int cell = 0; cell < MIN(cells, MOST_ROWS); cell++) {
        table_text(&table, instance_of_cell(plan, cell)->name);
        table_whole(&table, instance_of_cell(plan, cell)->n);
        table_text(&table, variant_of_cell(plan, cell)->label);
        table_whole(&table, seeds_of_cell(plan, cell)->count);
        table_whole(&table, fresh[cell]);
        table_text(&table, budget_text(arena, &plan->cells[cell].budget));
        table_text(&table, solver_text(arena, plan, cell, request->execution.folder));
    }
    table_print(stdout, &table, MOST_ROWS);
    if (cells > MOST_ROWS)
        printf("... and %d more rows\n", cells - MOST_ROWS);
    print_files(arena, plan);
    const Tally tally = results_tally(results, 0, cells);
    printf("\n%d run%s: %d new, %d done, %d failed.\n", plan_run_count(plan),
           string_plural(plan_run_count(plan)), missing->count, tally.done, tally.failed);
    if (request->on_slurm && missing->count)
        printf("Slurm would get an array of %d tasks.\n", slurm_task_count(plan, missing, &request->slurm));
}
