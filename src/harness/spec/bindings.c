#include "spec/bindings.h"

#include "base/words.h"
#include "search/configs.h"
#include "spec/former.h"
#include "spec/ranges.h"
#include "system/files.h"
#include "system/paths.h"

#include <string.h>

const Binding *bindings_find(const Bindings *bindings, const char *name) {
    FOR_EACH (binding, *bindings)
        if (same_word(binding->name, name))
            return binding;
    return NULL;
}

int bindings_index(const Bindings *bindings, const char *name) {
    const Binding *binding = bindings_find(bindings, name);
    return binding ? (int)(binding - bindings->items) : -1;
}

const char *binding_label(const Binding *binding, int index) {
    const Parameter *parameter = binding->parameter;
    const char *text = item_at(binding->values, index)->text;
    double choice = 0;
    if (!parameter || parameter->type != PARAMETER_CHOICE)
        return text;
    if (!parameter_value(parameter, text, 1, &choice, NULL))
        return text;
    return parameter->choices[(int)choice];
}

bool binding_write_out(Arena *arena, Binding *binding, bool is_ours, qap_error *error) {
    const RangeOwner owner = {binding->name, is_ours ? binding->parameter : NULL, is_ours};
    binding->values = ranges_written_out(arena, binding->values, owner, error);
    return binding->values != NULL;
}

void bindings_set(Arena *arena, Bindings *bindings, Binding binding) {
    Binding *earlier = (Binding *)bindings_find(bindings, binding.name);
    if (earlier)
        *earlier = binding;
    else
        *PUSH(arena, *bindings) = binding;
}

static bool check_values(const Binding *binding, bool is_foreign, qap_error *error) {
    if (item_count(binding->values) == 0)
        return document_mistake(binding->values, error, "the list of %s is empty; give at least one value",
                                binding->name);
    for (int i = 0; i < item_count(binding->values); i++) {
        const Node *value = item_at(binding->values, i);
        const char *text = NULL;
        if (!read_label(value, binding->name, &text, error))
            return false;
        if (!is_foreign && !parameter_check(binding->parameter, text, error))
            return at_node(value, error);
    }
    return true;
}

static bool is_listed(const Strings *names, const char *name) {
    if (!names || names->count == 0)
        return false;
    return word_index(name, names->items) >= 0;
}

static bool unknown_parameter(const Node *key, qap_error *error) {
    for (const Key *limit = BUDGET_KEYS; limit->name; limit++)
        if (same_word(key->text, limit->name))
            return document_mistake(key, error,
                                    "%s is a limit, not a parameter; set it with 'budget: {%s: ...}'",
                                    limit->name, limit->name);
    return at_node(key, error);
}

bool bindings_read(Arena *arena, const Node *mapping, const Strings *foreign, Bindings *bindings,
                   qap_error *error) {
    if (!mapping)
        return true;
    if (mapping->kind != NODE_MAPPING)
        return document_mistake(mapping, error, "parameters must be a mapping, as in 'T: 100'");
    FOR_EACH (entry, mapping->entries) {
        Binding binding = {.name = entry->key->text, .values = entry->value};
        const bool is_foreign = is_listed(foreign, binding.name);
        /* A parameter that we add later must not take over a command's name. */
        if (!is_foreign || former_had_parameter(binding.name)) {
            binding.parameter = algorithms_parameter(binding.name, error);
            if (!binding.parameter)
                return unknown_parameter(entry->key, error);
            binding.name = binding.parameter->name;
        }
        if (!binding_write_out(arena, &binding, !is_foreign, error))
            return false;
        if (!check_values(&binding, is_foreign, error))
            return false;
        bindings_set(arena, bindings, binding);
    }
    return true;
}

bool bindings_expect_fixed(const Bindings *bindings, const char *where, qap_error *error) {
    FOR_EACH (binding, *bindings)
        if (binding_is_axis(binding))
            return document_mistake(binding->values, error,
                                    "%s takes one value for %s; lists belong under the spec's parameters",
                                    where, binding->name);
    return true;
}

static const char *find_config_file(Arena *arena, const char *folder, const char *name) {
    const char *path = path_from_user(arena, folder, name);
    if (strpbrk(name, "/\\.") || is_file(path))
        return path;
    const char *const places[] = {"", "configs/", "../configs/"};
    for (int i = 0; i < COUNT_OF(places); i++) {
        path = path_join(arena, folder, string_format(arena, "%s%s.yaml", places[i], name));
        if (is_file(path))
            return path;
    }
    return NULL;
}

const char *bindings_config_file(Arena *arena, const char *folder, const char *name) {
    if (config_find(name, NULL))
        return NULL;
    return find_config_file(arena, folder, name);
}

/* The text of a config, and its name for messages.  */
static const char *config_text(Arena *arena, const char *folder, const char *name, const char **path,
                               qap_error *error) {
    const EmbeddedFile *shipped = config_find(name, error);
    if (shipped) {
        *path = string_format(arena, "configs/%s.yaml", shipped->name);
        return shipped->text;
    }
    *path = find_config_file(arena, folder, name);
    if (!*path)
        return NULL;
    return read_text(arena, *path, DOCUMENT_MAX_BYTES, error);
}

bool bindings_read_config(Arena *arena, const char *folder, const char *name, const Node *mention,
                          const Strings *foreign, Bindings *bindings, qap_error *error) {
    const char *path = NULL;
    const char *text = config_text(arena, folder, name, &path, error);
    if (!text) {
        if (mention)
            at_node(mention, error);
        return false;
    }
    const Node *root = document_parse(arena, path, text, error);

    if (!root)
        return false;
    if (root->kind == NODE_MAPPING && root->entries.count == 0)
        return document_mistake(root, error, "the config is empty; set a parameter, or use the config paper");
    if (!bindings_read(arena, root, foreign, bindings, error))
        return false;
    return bindings_expect_fixed(bindings, "a config", error);
}

const Algorithm *bindings_algorithm(const Bindings *values, qap_error *error) {
    const Binding *chosen = bindings_find(values, ALGORITHM_PARAMETER.name);
    if (!chosen)
        return ALGORITHMS[0];
    const Algorithm *algorithm = algorithm_find(chosen->values->text, error);
    if (!algorithm)
        at_node(chosen->values, error);
    return algorithm;
}
