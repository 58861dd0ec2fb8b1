#include "spec/budget.h"

#include "base/words.h"
#include "spec/expansion.h"
#include "spec/fields.h"
#include "system/message.h"

#include <string.h>

/* Up to here a double counts exactly. */
static const int64_t LARGEST_COUNT = 1000000000000000;
static const double SHORTEST_SECONDS = 1e-6;

bool read_amount(const Node *node, const char *what, Unit unit, int n, int fewest, double *amount,
                 qap_error *error) {
    if (unit == UNIT_SECONDS)
        return read_seconds(node, what, n, SHORTEST_SECONDS, amount, error);
    int64_t count = 0;
    if (!read_whole(node, what, n, fewest, &count, error))
        return false;
    if (count > LARGEST_COUNT)
        return document_mistake(node, error, "%s is out of range; use at most 1e15", what);
    *amount = (double)count;
    return true;
}

static bool read_target(const Node *node, const PlanInstance *instance, qap_budget *budget,
                        qap_error *error) {
    budget->has_target = true;
    if (!same_word(node->text, "best_known"))
        return read_cost(node, "target", instance->n, instance->unit, &budget->target, error);
    if (!instance->has_best_known)
        return document_mistake(
            node, error, "there is no best-known cost to aim at; give a cost, or the instance's best_known");
    budget->target = instance->best_known;
    return true;
}

bool read_limit(const Node *node, int key, const PlanInstance *instance, qap_budget *budget,
                qap_error *error) {
    if (key == BUDGET_TARGET)
        return read_target(node, instance, budget, error);
    double amount = 0;
    if (!read_amount(node, BUDGET_KEYS[key].name, (Unit)key, instance->n, 1, &amount, error))
        return false;
    if (key == BUDGET_SECONDS)
        budget->seconds = amount;
    else if (key == BUDGET_STEPS)
        budget->steps = (int64_t)amount;
    else
        budget->iterations = (int64_t)amount;
    return true;
}

bool warn_if_endless(const PlanInstance *instance, const qap_budget *budget) {
    const bool limits_work = budget->iterations || budget->steps;
    if (limits_work || budget->seconds > 0)
        return false;
    message_warn("the budget of %s is only a target, so a run that never reaches it never ends",
                 instance->name);
    return true;
}

static bool replace_limits(const Expansion *expansion, const Node *mapping, const Node **limits) {
    const Node *given[BUDGET_KEY_COUNT];
    if (!read_keys(mapping, "the budget", BUDGET_KEYS, given, expansion->error))
        return false;
    for (int key = 0; key < BUDGET_KEY_COUNT; key++)
        if (given[key])
            limits[key] = given[key];
    return true;
}

/* Someone who asks for longer runs in seconds may not expect the spec's steps to end them. */
static void warn_if_capped(const Family *family, const Node *const *general) {
    const Node *own[BUDGET_KEY_COUNT];
    const Node *mapping = family->keys[VARIANT_BUDGET];
    read_keys(mapping, "the budget", BUDGET_KEYS, own, NULL);
    const char *added = NULL;
    const char *kept = NULL;
    for (int key = 0; key < BUDGET_TARGET; key++) {
        if (own[key] && !general[key])
            added = BUDGET_KEYS[key].name;
        if (general[key] && !own[key])
            kept = BUDGET_KEYS[key].name;
    }
    if (added && kept)
        message_warn("%s:%d:%d: the spec's limit on %s also ends the runs of '%s'; to limit only their %s, "
                     "give each variant a budget and the spec none",
                     mapping->file, mapping->line, mapping->column, kept, family->name, added);
}

static bool read_budget(const Expansion *expansion, int instance, const Family *family, bool may_warn,
                        qap_budget *budget) {
    const Node *general = expansion->keys[SPEC_BUDGET];
    const Node *limits[BUDGET_KEY_COUNT] = {NULL};
    if (!replace_limits(expansion, general, limits))
        return false;
    const Node *general_limits[BUDGET_KEY_COUNT];
    memcpy(general_limits, limits, sizeof limits);
    if (!replace_limits(expansion, family->keys[VARIANT_BUDGET], limits))
        return false;
    if (may_warn)
        warn_if_capped(family, general_limits);
    FOR_EACH (override, expansion->overrides) {
        if (!override_applies(expansion, override, instance, family))
            continue;
        if (!replace_limits(expansion, override->keys[OVERRIDE_BUDGET], limits))
            return false;
    }
    const PlanInstance *described = &expansion->plan->instances.items[instance];
    bool limited = false;
    for (int key = 0; key < BUDGET_KEY_COUNT; key++) {
        if (!limits[key])
            continue;
        if (!read_limit(limits[key], key, described, budget, expansion->error))
            return for_instance(described, expansion->error);
        limited = true;
    }
    if (limited)
        return true;
    if (general)
        return document_mistake(general, expansion->error,
                                "the budget is empty; set iterations, steps, seconds or target");
    return document_mistake(expansion->root, expansion->error,
                            "the spec has no budget for '%s'; add a line such as 'budget: {iterations: 100}'",
                            family->name);
}

bool read_family_budget(const Expansion *expansion, int instance, const Family *family, qap_budget *budget) {
    return read_budget(expansion, instance, family, false, budget);
}

static bool read_unit(const Expansion *expansion) {
    const Node *chosen = expansion->keys[SPEC_CHECKPOINT_UNIT];
    if (!chosen) {
        expansion->plan->unit = plan_common_unit(expansion->plan, UNIT_ITERATIONS);
        return true;
    }
    const int unit = read_choice(chosen, "unit", UNIT_NAMES, expansion->error);
    if (unit < 0)
        return false;
    expansion->plan->unit = (Unit)unit;
    return true;
}

bool read_budgets(Expansion *expansion) {
    Plan *plan = expansion->plan;
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const Family *family = family_of_cell(expansion, cell);
        const bool is_first_variant = cell % plan->variants.count == 0;
        if (!is_first_variant && family == family_of_cell(expansion, cell - 1))
            plan->cells[cell].budget = plan->cells[cell - 1].budget;
        else if (!read_budget(expansion, cell / plan->variants.count, family, cell < plan->variants.count,
                              &plan->cells[cell].budget))
            return false;
    }
    return read_unit(expansion);
}
