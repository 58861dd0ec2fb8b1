#include "base/words.h"
#include "spec/expansion.h"
#include "system/message.h"
#include "system/paths.h"

#include <fnmatch.h>

static bool mark_instances(Expansion *expansion, const Node *pattern, bool *applies) {
    const Plan *plan = expansion->plan;
    if (!expect_scalar(pattern, "an instance", expansion->error))
        return false;
    Strings names = {0};
    bool any = false;
    for (int i = 0; i < plan->instances.count; i++) {
        const char *name = plan->instances.items[i].name;
        strings_add(expansion->arena, &names, name);
        if (fnmatch(pattern->text, name, FNM_CASEFOLD) == 0 || same_word(pattern->text, name) ||
            (path_has_extension(pattern->text, "dat") &&
             same_word(path_stem(expansion->arena, pattern->text), name)))
            any = applies[i] = true;
    }
    return any || unknown_word(expansion->error, "instance in this spec", pattern->text, names.items) ||
           at_node(pattern, expansion->error);
}

static bool is_among(const Node *value, const Node *mapping) {
    FOR_EACH (entry, mapping->entries)
        if (entry->value == value)
            return true;
    return false;
}

/* Overriding an axis would leave labels that name values which were never used. */
static bool check_against_variants(const Expansion *expansion, const Override *override) {
    FOR_EACH (binding, override->bindings) {
        FOR_EACH (family, expansion->families) {
            const Binding *original = bindings_find(&family->bindings, binding->name);
            const Node *own = family->keys[VARIANT_PARAMETERS];
            if (original && !binding_is_axis(original) && own && is_among(original->values, own))
                message_warn("%s:%d:%d: this override also replaces the %s that variant '%s' sets",
                             binding->values->file, binding->values->line, binding->values->column,
                             binding->name, family->name);
            if (original && binding_is_axis(original))
                return document_mistake(binding->values, expansion->error,
                                        "%s is an axis of the grid; remove it from the override, or fix it",
                                        binding->name);
        }
    }
    return true;
}

static bool read_override(Expansion *expansion, const Node *node) {
    qap_error *error = expansion->error;
    Override *override = PUSH(expansion->arena, expansion->overrides);
    override->applies = NEW(expansion->arena, bool, expansion->plan->instances.count);
    if (!read_keys(node, "an override", OVERRIDE_KEYS, override->keys, error))
        return false;
    const Node *patterns = override->keys[OVERRIDE_INSTANCES];
    if (item_count(patterns) == 0)
        return document_mistake(node, error,
                                "this override has no instances; add for example 'instances: [tai256c]'");
    for (int i = 0; i < item_count(patterns); i++)
        if (!mark_instances(expansion, item_at(patterns, i), override->applies))
            return false;
    return bindings_read(expansion->arena, override->keys[OVERRIDE_PARAMETERS], &expansion->placeholders,
                         &override->bindings, error) &&
           bindings_expect_fixed(&override->bindings, "an override", error) &&
           check_against_variants(expansion, override);
}

bool read_overrides(Expansion *expansion) {
    const Node *list = expansion->keys[SPEC_OVERRIDES];
    for (int i = 0; i < item_count(list); i++)
        if (!read_override(expansion, item_at(list, i)))
            return false;
    return true;
}
