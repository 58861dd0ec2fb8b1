#include "search/configs.h"
#include "spec/expansion.h"
#include "store/inputs.h"
#include "system/paths.h"

#include <string.h>

enum { MAX_FAMILIES = 10000 };

static bool read_family_name(Expansion *expansion, const Node *node, Family *family) {
    if (!family->keys[VARIANT_NAME])
        return document_mistake(node, expansion->error,
                                "this variant has no name; add one, as in 'name: roulette'");
    if (!read_label(family->keys[VARIANT_NAME], "a variant's name", &family->name, expansion->error))
        return false;
    for (const Family *other = expansion->families.items; other < family; other++)
        if (strcmp(other->name, family->name) == 0)
            return document_mistake(family->keys[VARIANT_NAME], expansion->error,
                                    "duplicate variant '%s'; give each its own name", family->name);
    return true;
}

static bool read_family(Expansion *expansion, const Node *node) {
    qap_error *error = expansion->error;
    Family *family = PUSH(expansion->arena, expansion->families);
    const Node *const *keys = family->keys;
    FOR_EACH (entry, node->entries) {
        if (entry->key && algorithms_parameter(entry->key->text, NULL))
            return document_mistake(entry->key, error,
                                    "unknown key '%s'; a variant sets it with 'parameters: {%s: ...}'",
                                    entry->key->text, entry->key->text);
    }
    if (!read_keys(node, "a variant", VARIANT_KEYS, family->keys, error))
        return false;
    if (!read_family_name(expansion, node, family))
        return false;
    if (keys[VARIANT_COMMAND])
        return read_command(expansion, family);
    for (int key = VARIANT_COMMAND; key < VARIANT_KEY_COUNT; key++)
        if (keys[key])
            return document_mistake(keys[key], error,
                                    "%s is for a variant with a command; our algorithms need only the budget",
                                    VARIANT_KEYS[key].name);
    return true;
}

/* A command takes from a file of parameters what its placeholders ask for. The spec's config may be meant for
 * other variants alone. */
static bool read_family_config(Expansion *expansion, Family *family) {
    const Node *own = family->keys[VARIANT_CONFIG];
    const Node *config = own ? own : expansion->keys[SPEC_CONFIG];
    const char *name = "paper";
    if (config && !read_label(config, "config", &name, expansion->error))
        return false;
    if (!family->name)
        family->name = path_label(expansion->arena, name);
    const char *folder = expansion->solvers.folder;
    const char *path = bindings_config_file(expansion->arena, folder, name);
    const bool is_command = family_is_command(family);
    if (is_command && !own && !(path && is_file(path)))
        return true;
    if (is_command && config_find(name, NULL))
        return document_mistake(
            config, expansion->error,
            "the config %s is for our own solver; name a file of the command's parameters, or remove it",
            name);
    const Strings *foreign = is_command ? &expansion->placeholders : NULL;
    if (!bindings_read_config(expansion->arena, folder, name, config, foreign, &family->config,
                              expansion->error))
        return false;
    if (path)
        inputs_add_file(expansion->arena, &expansion->plan->inputs,
                        (InputFile){.name = name, .is_config = true}, path);
    FOR_EACH (binding, family->config)
        if (family_takes(family, binding))
            *PUSH(expansion->arena, family->bindings) = *binding;
    return true;
}

/* The grid's axes keep the order in which the spec names them, whatever the config's order. */
static void add_last(Arena *arena, Bindings *bindings, Binding binding) {
    Binding *earlier = (Binding *)bindings_find(bindings, binding.name);
    if (earlier) {
        bindings->count--;
        const size_t later = (size_t)(bindings->items + bindings->count - earlier);
        memmove(earlier, earlier + 1, sizeof *earlier * later);
    }
    *PUSH(arena, *bindings) = binding;
}

bool family_takes(const Family *family, const Binding *binding) {
    if (family_is_command(family))
        return command_uses(family, binding->name);
    return binding->parameter != NULL;
}

static bool gather_bindings(Expansion *expansion, Family *family) {
    Arena *arena = expansion->arena;
    const bool is_command = family_is_command(family);
    const Strings *placeholders = &expansion->placeholders;
    Bindings given = {0};
    if (!bindings_read(arena, expansion->keys[SPEC_PARAMETERS], placeholders, &given, expansion->error))
        return false;
    const Strings *foreign = is_command ? placeholders : NULL;
    if (!bindings_read(arena, family->keys[VARIANT_PARAMETERS], foreign, &given, expansion->error))
        return false;
    if (!read_family_config(expansion, family))
        return false;
    FOR_EACH (binding, given) {
        if (!family_takes(family, binding))
            continue;
        /* The name may also be a command's, for which the dots were left as they are. */
        if (!is_command && !binding_write_out(arena, binding, true, expansion->error))
            return false;
        add_last(arena, &family->bindings, *binding);
    }
    return true;
}

bool read_families(Expansion *expansion) {
    const Node *variants = expansion->keys[SPEC_VARIANTS];
    if (item_count(variants) > MAX_FAMILIES)
        return document_mistake(variants, expansion->error,
                                "a spec has a limit of %d named variants; use a grid", MAX_FAMILIES);
    for (int i = 0; i < item_count(variants); i++)
        if (!read_family(expansion, item_at(variants, i)))
            return false;
    if (expansion->families.count == 0)
        *PUSH(expansion->arena, expansion->families) = (Family){0};
    FOR_EACH (family, expansion->families)
        if (!gather_bindings(expansion, family))
            return false;
    return true;
}
