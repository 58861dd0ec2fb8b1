#include "spec/budget.h"

#include "base/words.h"
#include "spec/expansion.h"
#include "system/message.h"

/* Up to here a double counts exactly. */
static const int64_t LARGEST_COUNT = 1000000000000000;
static const double SHORTEST_SECONDS = 1e-6, LONGEST_SECONDS = 1e9;

bool read_amount(const Node *node, const char *what, Unit unit, int n, bool may_be_zero, double *amount,
                 qap_error *error) {
    if (unit == UNIT_SECONDS)
        return read_number(node, what, n, SHORTEST_SECONDS, LONGEST_SECONDS, amount, error);
    int64_t count = 0;
    if (!read_whole(node, what, n, !may_be_zero, &count, error))
        return false;
    *amount = (double)count;
    return count <= LARGEST_COUNT ||
           document_mistake(node, error, "%s is out of range; use at most 1e15", what);
}

static bool read_target(const Node *node, PlanInstance *instance, qap_error *error) {
    instance->budget.has_target = true;
    instance->budget.target = instance->best_known;
    if (!same_word(node->text, "best_known"))
        return read_whole(node, "target", instance->n, -INT64_MAX, &instance->budget.target, error);
    return instance->has_best_known ||
           document_mistake(
               node, error,
               "there is no best-known cost to aim at; give a cost, or the instance's best_known");
}

bool read_limit(const Node *node, int key, PlanInstance *instance, qap_error *error) {
    if (key == BUDGET_TARGET)
        return read_target(node, instance, error);
    double amount = 0;
    if (!read_amount(node, BUDGET_KEYS[key].name, (Unit)key, instance->n, false, &amount, error))
        return false;
    if (key == BUDGET_SECONDS)
        instance->budget.seconds = amount;
    else
        *(key == BUDGET_STEPS ? &instance->budget.steps : &instance->budget.iterations) = (int64_t)amount;
    return true;
}

bool warn_if_endless(const PlanInstance *instance) {
    const bool endless =
        !instance->budget.iterations && !instance->budget.steps && instance->budget.seconds == 0;
    if (endless)
        message_warn("the budget of %s is only a target, so a run that never reaches it never ends",
                     instance->name);
    return endless;
}

static bool read_budget(const Expansion *expansion, int index) {
    PlanInstance *instance = &expansion->plan->instances.items[index];
    const Node *limits[BUDGET_KEY_COUNT], *replaced[BUDGET_KEY_COUNT];
    if (!read_keys(expansion->keys[SPEC_BUDGET], "the budget", BUDGET_KEYS, limits, expansion->error))
        return false;
    FOR_EACH (override, expansion->overrides) {
        if (!read_keys(override->keys[OVERRIDE_BUDGET], "the budget", BUDGET_KEYS, replaced,
                       expansion->error))
            return false;
        for (int key = 0; override->applies[index] && key < BUDGET_KEY_COUNT; key++)
            limits[key] = replaced[key] ? replaced[key] : limits[key];
    }
    bool limited = false;
    for (int key = 0; key < BUDGET_KEY_COUNT; key++) {
        limited |= limits[key] != NULL;
        if (limits[key] && !read_limit(limits[key], key, instance, expansion->error))
            return for_instance(instance, expansion->error);
    }
    return limited || document_mistake(expansion->keys[SPEC_BUDGET], expansion->error,
                                       "the budget is empty; set iterations, steps, seconds or target");
}

static bool all_have(const Plan *plan, Unit unit) {
    FOR_EACH (instance, plan->instances)
        if (budget_limit(&instance->budget, unit) == 0)
            return false;
    return true;
}

bool read_budgets(Expansion *expansion) {
    Plan *plan = expansion->plan;
    for (int index = 0; index < plan->instances.count; index++)
        if (!read_budget(expansion, index))
            return false;
    plan->unit = UNIT_ITERATIONS;
    for (int unit = UNIT_COUNT - 1; unit >= 0; unit--)
        plan->unit = all_have(plan, (Unit)unit) ? (Unit)unit : plan->unit;
    const Node *chosen = expansion->keys[SPEC_CHECKPOINT_UNIT];
    if (!chosen)
        return true;
    const int unit = word_index(chosen->text, UNIT_NAMES);
    plan->unit = (Unit)MAX(unit, 0);
    return unit >= 0 || unknown_word(expansion->error, "unit", chosen->text, UNIT_NAMES) ||
           at_node(chosen, expansion->error);
}
