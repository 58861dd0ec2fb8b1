#include "base/words.h"
#include "spec/expansion.h"

static bool is_configs_value(const Expansion *expansion, const Family *family, const Binding *value) {
    const Binding *configured = bindings_find(&family->config, value->name);
    const char *text = configured ? configured->values->text : parameter_default(value->parameter);
    FOR_EACH (instance, expansion->plan->instances) {
        double own = 0;
        double given = 0;
        if (!parameter_value(value->parameter, text, instance->n, &own, NULL))
            return false;
        if (!parameter_value(value->parameter, value->values->text, instance->n, &given, NULL))
            return false;
        if (given != own)
            return false;
    }
    return true;
}

static bool is_configs_point(const Expansion *expansion, const Family *family, int point) {
    Arena scratch = {0};
    const Bindings values = family_values(&scratch, family, point);
    bool same = true;
    for (int i = 0; same && i < values.count; i++)
        if (item_count(family->bindings.items[i].values) > 1)
            same = is_configs_value(expansion, family, &values.items[i]);
    arena_release(&scratch);
    return same;
}

/* The point with the config's own values if the grid has it, otherwise the first. */
static int usual_variant(const Expansion *expansion, const Family *family) {
    if (family_is_command(family))
        return family->variant_at[0];
    for (int point = 0; point < family->points; point++)
        if (is_configs_point(expansion, family, point))
            return family->variant_at[point];
    return family->variant_at[0];
}

/* A family's name, or a label that also names axes which the solver lacks. -1 if there is none. */
static int variant_by_other_name(const Expansion *expansion, const char *name) {
    FOR_EACH (family, expansion->families) {
        if (same_word(family->name, name))
            return family->variant_at[0];
        for (int point = 0; point < family->points; point++)
            if (same_word(label_of_point(expansion, expansion->arena, family, point, true), name))
                return family->variant_at[point];
    }
    return -1;
}

bool find_baseline(Expansion *expansion) {
    Plan *plan = expansion->plan;
    const Node *node = expansion->keys[SPEC_BASELINE];
    if (!node) {
        plan->baseline = usual_variant(expansion, expansion->families.items);
        return true;
    }
    if (!expect_scalar(node, "baseline", expansion->error))
        return false;
    Strings labels = {0};
    FOR_EACH (variant, plan->variants)
        strings_add(expansion->arena, &labels, variant->label);
    plan->baseline = strings_find(&labels, node->text);
    if (plan->baseline < 0)
        plan->baseline = word_index(node->text, labels.items);
    if (plan->baseline < 0)
        plan->baseline = variant_by_other_name(expansion, node->text);
    if (plan->baseline >= 0)
        return true;
    unknown_word(expansion->error, "baseline", node->text, labels.items);
    return at_node(node, expansion->error);
}
