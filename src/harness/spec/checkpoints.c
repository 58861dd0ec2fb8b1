#include "spec/budget.h"
#include "spec/expansion.h"
#include "system/message.h"

#include <math.h>

static double end_of(const Plan *plan, const PlanInstance *instance) {
    const double limit = budget_limit(&instance->budget, plan->unit);
    return limit > 0 ? limit : INFINITY;
}

/* Fills the next column. `used` tells whether any budget reaches it. */
static bool read_column(const Expansion *expansion, const Node *node, bool *used) {
    Plan *plan = expansion->plan;
    const int column = plan->columns.count;
    const char *what =
        string_format(expansion->arena, "a checkpoint in %s (see checkpoint_unit)", UNIT_NAMES[plan->unit]);
    *used = false;
    FOR_EACH (instance, plan->instances) {
        double *values = instance->checkpoints;
        if (!read_amount(node, what, plan->unit, instance->n, plan->unit == UNIT_ITERATIONS, &values[column],
                         expansion->error))
            return for_instance(instance, expansion->error);
        for (int earlier = 0; earlier < column; earlier++)
            if (values[earlier] == values[column])
                values[column] = NAN;
        if (values[column] > end_of(plan, instance))
            values[column] = NAN;
        *used |= !isnan(values[column]);
    }
    return true;
}

/* Plain numbers may come in any order; expressions keep theirs. */
static void sort_plain_numbers(const Node **nodes, int count) {
    for (int i = 0; i < count; i++)
        if (number_parse(nodes[i]->text).kind == NUMBER_INVALID)
            return;
    for (int i = 1; i < count; i++) {
        const Node *node = nodes[i];
        int at = i;
        for (; at > 0 && number_parse(nodes[at - 1]->text).real > number_parse(node->text).real; at--)
            nodes[at] = nodes[at - 1];
        nodes[at] = node;
    }
}

static void add_final_column(Plan *plan) {
    const double first = end_of(plan, plan->instances.items);
    bool shared = isfinite(first);
    FOR_EACH (instance, plan->instances) {
        instance->checkpoints[plan->columns.count] = end_of(plan, instance);
        shared &= end_of(plan, instance) == first;
    }
    strings_add(&plan->arena, &plan->columns, shared ? string_of_number(&plan->arena, first) : "final");
}

static void warn_if_the_end_is_missing(const Plan *plan) {
    FOR_EACH (instance, plan->instances) {
        bool shown = isinf(end_of(plan, instance));
        for (int column = 0; column < plan->columns.count; column++)
            shown |= instance->checkpoints[column] == end_of(plan, instance);
        if (!shown) {
            message_warn(
                "no checkpoint stands at the end of %s's budget (%.15g %s), so its final costs are only in "
                "runs.csv",
                instance->name, end_of(plan, instance), UNIT_NAMES[plan->unit]);
            return;
        }
    }
}

bool read_checkpoints(Expansion *expansion) {
    Plan *plan = expansion->plan;
    const Node *list = expansion->keys[SPEC_CHECKPOINTS];
    const int count = item_count(list);
    if (count > PLAN_MAX_CHECKPOINTS)
        return document_mistake(list, expansion->error, "a spec has a limit of %d checkpoints; remove some",
                                PLAN_MAX_CHECKPOINTS);
    FOR_EACH (instance, plan->instances)
        instance->checkpoints = NEW(expansion->arena, double, count + 1);
    const Node **nodes = NEW(expansion->arena, const Node *, count);
    for (int i = 0; i < count; i++)
        nodes[i] = item_at(list, i);
    sort_plain_numbers(nodes, count);
    for (int i = 0; i < count; i++) {
        bool used = false;
        if (!read_column(expansion, nodes[i], &used))
            return false;
        const Number plain = number_parse(nodes[i]->text);
        if (used)
            strings_add(expansion->arena, &plan->columns,
                        plain.kind == NUMBER_INVALID ? nodes[i]->text
                                                     : string_of_number(expansion->arena, plain.real));
        else
            message_warn(
                "%s:%d:%d: checkpoint %s is a repeat or lies beyond the budget of %s; it is left out",
                nodes[i]->file, nodes[i]->line, nodes[i]->column, nodes[i]->text, UNIT_NAMES[plan->unit]);
    }
    if (plan->columns.count == 0)
        add_final_column(plan);
    warn_if_the_end_is_missing(plan);
    return true;
}
