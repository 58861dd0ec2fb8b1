#include "spec/budget.h"
#include "spec/expansion.h"
#include "spec/fields.h"
#include "store/plan.h"
#include "system/message.h"

#include <math.h>

static double latest_end(const Plan *plan, int instance) {
    double latest = 0;
    for (int variant = 0; variant < plan->variants.count; variant++)
        latest = fmax(latest, end_of_budget(plan, plan_cell(plan, instance, variant)));
    return latest;
}

/* Fills the next column. `used` tells whether any budget reaches it. */
static bool read_column(const Expansion *expansion, const Node *node, bool *used) {
    Plan *plan = expansion->plan;
    const int column = plan->columns.count;
    const char *what =
        string_format(expansion->arena, "a checkpoint in %s (see checkpoint_unit)", UNIT_NAMES[plan->unit]);
    const int fewest = plan->unit == UNIT_ITERATIONS ? 0 : 1;
    *used = false;
    for (int index = 0; index < plan->instances.count; index++) {
        const PlanInstance *instance = &plan->instances.items[index];
        double *values = instance->checkpoints;
        if (!read_amount(node, what, plan->unit, instance->n, fewest, &values[column], expansion->error))
            return for_instance(instance, expansion->error);
        for (int earlier = 0; earlier < column; earlier++)
            if (values[earlier] == values[column])
                values[column] = NAN;
        if (values[column] > latest_end(plan, index))
            values[column] = NAN;
        if (!isnan(values[column]))
            *used = true;
    }
    return true;
}

/* NAN for an expression. */
static double plain_value(const Node *node) {
    const Number number = number_parse(node->text);
    return number.kind == NUMBER_INVALID ? duration_seconds(node->text) : number.real;
}

/* Plain values may come in any order; expressions keep theirs. */
static void sort_plain_values(const Node **nodes, int count) {
    for (int i = 0; i < count; i++)
        if (isnan(plain_value(nodes[i])))
            return;
    for (int i = 1; i < count; i++) {
        const Node *node = nodes[i];
        int at = i;
        for (; at > 0 && plain_value(nodes[at - 1]) > plain_value(node); at--)
            nodes[at] = nodes[at - 1];
        nodes[at] = node;
    }
}

static bool shows_its_end(const Plan *plan, int cell) {
    const double end = end_of_budget(plan, cell);
    for (int column = 0; column < plan->columns.count; column++)
        if (checkpoint_of(plan, cell, column) == end)
            return true;
    return isinf(end);
}

static void warn_if_an_end_is_missing(const Plan *plan) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        if (shows_its_end(plan, cell))
            continue;
        message_warn("no checkpoint stands at the end of %s's budget (%.15g %s), so its final costs are only "
                     "in runs.csv and gaps.csv",
                     instance_of_cell(plan, cell)->name, end_of_budget(plan, cell), UNIT_NAMES[plan->unit]);
        return;
    }
}

static bool add_column(const Expansion *expansion, const Node *node) {
    Plan *plan = expansion->plan;
    bool used = false;
    if (!read_column(expansion, node, &used))
        return false;
    if (!used)
        message_warn("%s:%d:%d: checkpoint %s is a repeat or lies beyond the budget of %s; it is left out",
                     node->file, node->line, node->column, node->text, UNIT_NAMES[plan->unit]);
    else if (isnan(plain_value(node)))
        strings_add(expansion->arena, &plan->columns, node->text);
    else
        strings_add(expansion->arena, &plan->columns, string_of_number(expansion->arena, plain_value(node)));
    return true;
}

bool read_checkpoints(Expansion *expansion) {
    Plan *plan = expansion->plan;
    const Node *list = expansion->keys[SPEC_CHECKPOINTS];
    const int count = item_count(list);
    if (count > PLAN_MAX_CHECKPOINTS)
        return document_mistake(list, expansion->error, "a spec has a limit of %d checkpoints; remove some",
                                PLAN_MAX_CHECKPOINTS);
    FOR_EACH (instance, plan->instances)
        instance->checkpoints = NEW(expansion->arena, double, count);
    const Node **nodes = NEW(expansion->arena, const Node *, count);
    for (int i = 0; i < count; i++)
        nodes[i] = item_at(list, i);
    sort_plain_values(nodes, count);
    for (int i = 0; i < count; i++)
        if (!add_column(expansion, nodes[i]))
            return false;
    if (plan->columns.count == 0)
        plan_add_final_columns(plan);
    warn_if_an_end_is_missing(plan);
    return true;
}
