#include "store/columns.h"
#include "system/message.h"
#include "workflow/combine/merge.h"

#include <math.h>
#include <string.h>

static const Plan *first_used_plan(const Merge *merge) {
    const MergeSource *source = merge->sources;
    while (!source->is_used)
        source++;
    return &source->folder.plan;
}

static bool share_unit(const Merge *merge, Unit unit) {
    for (int i = 0; i < merge->source_count; i++)
        if (merge->sources[i].is_used && merge->sources[i].folder.plan.unit != unit)
            return false;
    return true;
}

static bool share_columns(const Merge *merge, const Strings *columns) {
    const char *wanted = strings_join(merge->arena, columns, "\n");
    for (int i = 0; i < merge->source_count; i++) {
        const MergeSource *source = &merge->sources[i];
        if (source->is_used &&
            strcmp(strings_join(merge->arena, &source->folder.plan.columns, "\n"), wanted) != 0)
            return false;
    }
    return true;
}

static bool limits_every_cell(const Plan *plan, Unit unit) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (budget_limit(&plan->cells[cell].budget, unit) == 0)
            return false;
    return true;
}

/* Every solver counts seconds. */
static Unit common_unit(const Plan *plan) {
    for (Unit unit = 0; unit < UNIT_COUNT; unit++)
        if (limits_every_cell(plan, unit))
            return unit;
    return UNIT_SECONDS;
}

/* A source has NAN where its own budgets end earlier. */
static double checkpoint_in_sources(const Merge *merge, const MergedInstance *instance, int column) {
    double value = NAN;
    for (int i = 0; i < merge->source_count && isnan(value); i++)
        if (merge->sources[i].is_used && instance->index_in[i] != NOT_MERGED)
            value = merge->sources[i].folder.plan.instances.items[instance->index_in[i]].checkpoints[column];
    return value;
}

static bool is_reached(const Plan *plan, int column) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (seeds_of_cell(plan, cell)->count > 0 && !isnan(checkpoint_of(plan, cell, column)))
            return true;
    return false;
}

static void keep_columns(Merge *merge, const Strings *columns) {
    Plan *plan = &merge->plan;
    FOR_EACH (instance, plan->instances)
        instance->checkpoints = NEW(&plan->arena, double, columns->count);
    for (int column = 0; column < columns->count; column++) {
        const int next = plan->columns.count;
        for (int i = 0; i < plan->instances.count; i++)
            plan->instances.items[i].checkpoints[next] =
                checkpoint_in_sources(merge, &merge->instances.items[i], column);
        if (is_reached(plan, next))
            strings_add(&plan->arena, &plan->columns, columns->items[column]);
    }
}

bool merge_columns(Merge *merge) {
    Plan *plan = &merge->plan;
    const Plan *first = first_used_plan(merge);
    const bool has_one_unit = share_unit(merge, first->unit);
    plan->unit = has_one_unit ? first->unit : common_unit(plan);
    if (has_one_unit && share_columns(merge, &first->columns))
        keep_columns(merge, &first->columns);
    else
        message_note("The folders have different checkpoints, so the tables show the end of each budget.");
    if (plan->columns.count == 0)
        plan_add_final_columns(plan);
    return true;
}
