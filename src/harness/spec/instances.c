#include "base/words.h"
#include "spec/expansion.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"

#include <string.h>

static bool read_path(Arena *arena, const char *folder, const Node *node, const char *what, const char **path,
                      qap_error *error) {
    if (!node)
        return true;
    if (!expect_scalar(node, what, error))
        return false;
    *path = path_from_user(arena, folder, node->text);
    return true;
}

static bool read_pins(Arena *arena, const Node *mapping, Pins *pins, qap_error *error) {
    FOR_EACH (entry, mapping->entries) {
        const Node *firm = entry->key;
        if (!expect_scalar(entry->value, "a site", error))
            return false;
        *PUSH(arena, *pins) =
            (Pin){firm->text, entry->value->text, string_format(arena, "line %d", firm->line)};
    }
    return true;
}

static bool read_word(const Node *const *keys, int key, const char **word, qap_error *error) {
    return !keys[key] || read_label(keys[key], INSTANCE_KEYS[key].name, word, error);
}

static bool read_precision(const Node *const *keys, int key, int64_t *precision, qap_error *error) {
    const char *name = INSTANCE_KEYS[key].name;
    if (!keys[key])
        return true;
    if (!read_whole(keys[key], name, 0, 0, precision, error))
        return false;
    if (*precision > MOST_PRECISION)
        return document_mistake(keys[key], error, "%s counts decimals, from 0 to %d", name, MOST_PRECISION);
    return true;
}

static bool read_choices(const Node *const *keys, LayoutRequest *request, qap_error *error) {
    if (!read_word(keys, INSTANCE_METRIC, &request->metric, error) ||
        !read_word(keys, INSTANCE_DECIMAL_MARK, &request->decimal_mark, error) ||
        !read_word(keys, INSTANCE_TRIANGLE, &request->triangle, error))
        return false;
    if (!read_precision(keys, INSTANCE_PRECISION, &request->precision, error) ||
        !read_precision(keys, INSTANCE_FLOW_PRECISION, &request->flow_precision, error))
        return false;
    const Node *maximise = keys[INSTANCE_MAXIMISE];
    if (maximise && word_truth(maximise->text) < 0)
        return document_mistake(maximise, error, "maximise is true or false");
    request->maximise = maximise && word_truth(maximise->text) == 1;
    return true;
}

/* The keys that describe a problem from a spreadsheet. Paths are relative to `folder`. */
static bool read_layout_keys(Arena *arena, const char *folder, const Node *const *keys,
                             LayoutRequest *request, qap_error *error) {
    *request = EMPTY_REQUEST;
    const struct {
        int key;
        const char **path;
        Pins *pins;
    } files[] = {{INSTANCE_FLOWS, &request->flows, NULL},
                 {INSTANCE_DISTANCES, &request->distances, NULL},
                 {INSTANCE_COORDINATES, &request->coordinates, NULL},
                 {INSTANCE_LINEAR, &request->linear, NULL},
                 {INSTANCE_FIXED, &request->fixed, &request->fixed_pins},
                 {INSTANCE_START, &request->start, &request->start_pins}};
    for (int i = 0; i < COUNT_OF(files); i++) {
        const Node *node = keys[files[i].key];
        if (files[i].pins && node && node->kind == NODE_MAPPING) {
            if (!read_pins(arena, node, files[i].pins, error))
                return false;
        } else if (!read_path(arena, folder, node, INSTANCE_KEYS[files[i].key].name, files[i].path, error)) {
            return false;
        }
    }
    return read_choices(keys, request, error);
}

static bool is_repeat(const PlanInstance *earlier, const InstanceSource *source, const Located *located) {
    if (earlier->digest != located->digest || !cost_units_agree(earlier->unit, located->data->unit))
        return false;
    return same_word(source->first_name, located->name);
}

/* Patterns may overlap, so the same matrices under the same name are taken once. */
static bool add_instance(Expansion *expansion, const Node *node, const Located *located,
                         const Node *best_known) {
    Plan *plan = expansion->plan;
    int index = 0;
    while (index < plan->instances.count &&
           !is_repeat(&plan->instances.items[index], &expansion->sources.items[index], located))
        index++;
    if (index < plan->instances.count) {
        qap_instance_free(located->data);
    } else {
        *PUSH(expansion->arena, plan->instances) = instance_from(located);
        *PUSH(expansion->arena, expansion->sources) =
            (InstanceSource){node, located->name, located->path, false};
    }
    PlanInstance *instance = &plan->instances.items[index];
    if (best_known) {
        instance->has_best_known = true;
        expansion->sources.items[index].states_best_known = true;
        if (!read_cost(best_known, "best_known", instance->n, instance->unit, &instance->best_known,
                       expansion->error))
            return false;
    }
    return check_plan_size(expansion, node, plan->instances.count);
}

static bool add_all(Expansion *expansion, const Node *node, Strings names, bool are_files) {
    FOR_EACH (name, names) {
        Located located;
        bool found = false;
        if (are_files)
            found = locate_file(expansion->arena, *name, &located, expansion->error);
        else
            found = locate_instance(expansion->arena, expansion->folder, *name, &located, expansion->error);
        if (!found)
            return at_node(node, expansion->error);
        if (!add_instance(expansion, node, &located, NULL))
            return false;
    }
    return true;
}

static bool add_matches(Expansion *expansion, const Node *pattern, Strings names, bool are_files) {
    if (names.count > 0)
        return add_all(expansion, pattern, names, are_files);
    const char *advice = are_files ? "paths are relative to the spec" : "see 'qapbench instances list'";
    return document_mistake(pattern, expansion->error, "no instance matches '%.80s'; %s", pattern->text,
                            advice);
}

static bool read_whole_catalogue_pattern(Expansion *expansion, const Node *node, const Node *pattern) {
    if (node->entries.count > 1)
        return document_mistake(node, expansion->error, "'all' goes with no other key");
    if (!expect_scalar(pattern, "all", expansion->error))
        return false;
    return add_matches(expansion, pattern, catalogue_match_all(expansion->arena, pattern->text), false);
}

/* With flows there is nothing to find, and the name is only a name. */
static bool locate_described(Expansion *expansion, const Node *node, const Node *const *keys,
                             Located *located) {
    qap_error *error = expansion->error;
    const bool is_from_tables =
        keys[INSTANCE_FLOWS] || keys[INSTANCE_DISTANCES] || keys[INSTANCE_COORDINATES];
    if (is_from_tables && !keys[INSTANCE_FILE])
        return true;
    const Node *source = keys[INSTANCE_FILE] ? keys[INSTANCE_FILE] : keys[INSTANCE_NAME];
    if (!source)
        return document_mistake(node, error,
                                "this instance has no file; write for example {file: plant.dat}");
    if (!expect_scalar(source, "file", error))
        return false;
    bool found = false;
    if (keys[INSTANCE_FILE])
        found =
            locate_file(expansion->arena, path_from_user(expansion->arena, expansion->folder, source->text),
                        located, error);
    else
        found = locate_instance(expansion->arena, expansion->folder, source->text, located, error);
    if (!found)
        return at_node(source, error);
    return true;
}

static bool read_described(Expansion *expansion, const Node *node) {
    qap_error *error = expansion->error;
    const Node *keys[INSTANCE_KEY_COUNT];
    const char *name = NULL;
    if (!read_keys(node, "an instance", INSTANCE_KEYS, keys, error))
        return false;
    if (keys[INSTANCE_ALL])
        return read_whole_catalogue_pattern(expansion, node, keys[INSTANCE_ALL]);
    if (keys[INSTANCE_NAME] && !read_label(keys[INSTANCE_NAME], "an instance's name", &name, error))
        return false;
    LayoutRequest request;
    if (!read_layout_keys(expansion->arena, expansion->folder, keys, &request, error))
        return false;
    Located located = {0};
    if (!locate_described(expansion, node, keys, &located))
        return false;
    if (!locate_layout(expansion->arena, &request, &located, error)) {
        qap_instance_free(located.data);
        return at_node(node, error);
    }
    if (name && (keys[INSTANCE_FILE] || keys[INSTANCE_FLOWS])) {
        located.name = name;
        located.path = NULL;
    }
    return add_instance(expansion, node, &located, keys[INSTANCE_BEST_KNOWN]);
}

/* The spec's own folder is no part of the pattern. */
static Strings matching_files(Arena *arena, const char *folder, const char *pattern) {
    char *escaped = NEW(arena, char, 2 * strlen(folder) + 1), *out = escaped;
    for (; *folder; folder++) {
        if (strchr("*?[\\", *folder))
            *out++ = '\\';
        *out++ = *folder;
    }
    return matching_paths(arena, *pattern == '~' ? pattern : path_join(arena, escaped, pattern));
}

static Strings match_catalogue(Arena *arena, const char *pattern) {
    const Strings names = catalogue_match(arena, pattern);
    const int all = catalogue_match_all(arena, pattern).count;
    if (names.count < all && !is_from_qaplib(catalogue_by_name(names.items[0])))
        message_note("'%s' stands for %d instances, as it always has; {all: \"%s\"} gives all %d.", pattern,
                     names.count, pattern, all);
    return names;
}

static bool read_named(Expansion *expansion, const Node *node) {
    Arena *arena = expansion->arena;
    if (!expect_scalar(node, "an instance", expansion->error))
        return false;
    const char *text = node->text;
    if (!strpbrk(text, "*?[") || path_exists(path_from_user(arena, expansion->folder, text))) {
        Strings name = {0};
        strings_add(arena, &name, text);
        return add_all(expansion, node, name, false);
    }
    if (strpbrk(text, "/."))
        return add_matches(expansion, node, matching_files(arena, expansion->folder, text), true);
    return add_matches(expansion, node, match_catalogue(arena, text), false);
}

bool read_instances(Expansion *expansion) {
    const Node *list = expansion->keys[SPEC_INSTANCES];
    for (int i = 0; i < item_count(list); i++) {
        const Node *node = item_at(list, i);
        if (!(node->kind == NODE_MAPPING ? read_described : read_named)(expansion, node))
            return false;
    }
    return true;
}
