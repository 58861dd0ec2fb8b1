#include "spec/expansion.h"
#include "system/message.h"

#include <string.h>

static bool is_among(const Node *value, const Node *mapping) {
    FOR_EACH (entry, mapping->entries)
        if (entry->value == value)
            return true;
    return false;
}

bool override_applies(const Expansion *expansion, const Override *override, int instance,
                      const Family *family) {
    return override->to_instance[instance] && override->to_family[family - expansion->families.items];
}

static void warn_of_replacing(const Node *node, const char *what, const Family *family) {
    message_warn("%s:%d:%d: this override also replaces the %s that variant '%s' sets", node->file,
                 node->line, node->column, what, family->name);
}

static void warn_of_replaced_keys(const Override *override, const Family *family) {
    if (override->keys[OVERRIDE_BUDGET] && family->keys[VARIANT_BUDGET])
        warn_of_replacing(override->keys[OVERRIDE_BUDGET], "limits", family);
    if (override->keys[OVERRIDE_SEEDS] && family->keys[VARIANT_SEEDS])
        warn_of_replacing(override->keys[OVERRIDE_SEEDS], "seeds", family);
}

/* Overriding an axis would leave labels that name values which were never used. */
static bool check_against_variant(const Expansion *expansion, const Override *override,
                                  const Family *family) {
    const bool meant = override->keys[OVERRIDE_VARIANTS] != NULL;
    if (!meant)
        warn_of_replaced_keys(override, family);
    const Node *own = family->keys[VARIANT_PARAMETERS];
    FOR_EACH (binding, override->bindings) {
        const Binding *original = bindings_find(&family->bindings, binding->name);
        if (!original)
            continue;
        if (binding_is_axis(original))
            return document_mistake(binding->values, expansion->error,
                                    "%s is an axis of the grid; remove it from the override, or fix it",
                                    binding->name);
        const bool set_by_variant = own && is_among(original->values, own);
        if (!meant && set_by_variant)
            warn_of_replacing(binding->values, binding->name, family);
    }
    return true;
}

static bool read_scope(Expansion *expansion, const Node *node, Override *override) {
    const Node *instances = override->keys[OVERRIDE_INSTANCES];
    const Node *variants = override->keys[OVERRIDE_VARIANTS];
    if (item_count(instances) + item_count(variants) == 0)
        return document_mistake(node, expansion->error,
                                "this override has no instances; add for example 'instances: [tai256c]'");
    const Node *lists[] = {instances, variants};
    for (int i = 0; i < COUNT_OF(lists); i++)
        if (lists[i] && item_count(lists[i]) == 0)
            return document_mistake(
                lists[i], expansion->error,
                "this list is empty, so the override would apply to nothing; leave it out to mean all");
    override->to_instance = NEW(expansion->arena, bool, expansion->plan->instances.count);
    override->to_family = NEW(expansion->arena, bool, expansion->families.count);
    memset(override->to_instance, !instances, (size_t)expansion->plan->instances.count);
    memset(override->to_family, !variants, (size_t)expansion->families.count);
    if (!mark_instances(expansion, instances, override->to_instance))
        return false;
    return mark_families(expansion, variants, override->to_family);
}

static bool read_override(Expansion *expansion, const Node *node) {
    qap_error *error = expansion->error;
    Override *override = PUSH(expansion->arena, expansion->overrides);
    if (!read_keys(node, "an override", OVERRIDE_KEYS, override->keys, error))
        return false;
    if (!read_scope(expansion, node, override))
        return false;
    if (!bindings_read(expansion->arena, override->keys[OVERRIDE_PARAMETERS], &expansion->placeholders,
                       &override->bindings, error))
        return false;
    if (!bindings_expect_fixed(&override->bindings, "an override", error))
        return false;
    for (int i = 0; i < expansion->families.count; i++) {
        if (!override->to_family[i])
            continue;
        if (!check_against_variant(expansion, override, &expansion->families.items[i]))
            return false;
    }
    return true;
}

bool read_overrides(Expansion *expansion) {
    const Node *list = expansion->keys[SPEC_OVERRIDES];
    for (int i = 0; i < item_count(list); i++)
        if (!read_override(expansion, item_at(list, i)))
            return false;
    return true;
}
