#include "report/unfinished_table.h"

#include "analysis/study.h"

#include <math.h>

enum { DECIMALS = 3 };

static const char *permutation_text(Arena *arena, const Run *run) {
    Strings firms = {0};
    for (int site = 0; site < run->n; site++)
        strings_add(arena, &firms, string_format(arena, "%d", run->permutation[site] + 1));
    return strings_join(arena, &firms, " ");
}

Table unfinished_table(Arena *arena, const Plan *plan, const UnfinishedRuns *runs) {
    if (runs->count == 0)
        return (Table){0};
    Table table = table_with(arena, "instance,variant,seed,state,cost,gap_percent,cpu_seconds,permutation");
    FOR_EACH (unfinished, *runs) {
        const Run *run = &unfinished->run;
        const int cell = cell_of_run(plan, unfinished->number);
        const long double cost = run->trace.count > 0 ? (long double)run->result.cost : NAN;
        table_text(&table, instance_of_cell(plan, cell)->name);
        table_variant(&table, plan, cell % plan->variants.count);
        table_whole(&table, (int64_t)run->seed);
        table_text(&table, unfinished->is_running ? "running" : "stopped");
        table_number(&table, exact_cost_text(arena, instance_of_cell(plan, cell)->unit, cost));
        table_number(&table,
                     fixed_text(arena, gap_to_best_known(cost, instance_of_cell(plan, cell)), DECIMALS));
        table_number(&table, fixed_text(arena, run->trace.count > 0 ? run->result.seconds : NAN, DECIMALS));
        table_text(&table, permutation_text(arena, run));
    }
    return table;
}
