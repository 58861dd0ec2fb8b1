#include "spec/instances.h"

#include "base/words.h"
#include "spec/expansion.h"
#include "system/paths.h"

#include <glob.h>
#include <string.h>

PlanInstance instance_from(const Located *located) {
    return (PlanInstance){.name = located->name,
                          .n = located->data->n,
                          .digest = located->digest,
                          .has_best_known = located->entry != NULL,
                          .best_known = located->entry ? located->entry->best_known : 0,
                          .data = located->data};
}

/* Patterns may overlap, so the same matrices under the same name are taken once. */
static bool add_instance(Expansion *expansion, const Node *node, const Located *located,
                         const Node *best_known) {
    Plan *plan = expansion->plan;
    PlanInstance *instance = NULL;
    FOR_EACH (other, plan->instances)
        instance = same_word(other->name, located->name) ? other : instance;
    if (instance) {
        qap_instance_free(located->data);
        if (instance->digest != located->digest)
            return document_mistake(
                node, expansion->error,
                "two different instances are called '%s'; rename one with {file: ..., name: ...}",
                located->name);
    } else {
        instance = PUSH(expansion->arena, plan->instances);
        *instance = instance_from(located);
    }
    instance->has_best_known |= best_known != NULL;
    if (best_known) {
        if (!read_whole(best_known, "best_known", instance->n, -INT64_MAX, &instance->best_known,
                        expansion->error))
            return false;
    }
    return check_plan_size(expansion, node, plan->instances.count);
}

static bool read_described(Expansion *expansion, const Node *node) {
    qap_error *error = expansion->error;
    const Node *keys[INSTANCE_KEY_COUNT];
    const char *name = NULL;
    if (!read_keys(node, "an instance", INSTANCE_KEYS, keys, error))
        return false;
    if (keys[INSTANCE_NAME] && !read_label(keys[INSTANCE_NAME], "an instance's name", &name, error))
        return false;
    const Node *source = keys[INSTANCE_FILE] ? keys[INSTANCE_FILE] : keys[INSTANCE_NAME];
    if (!source)
        return document_mistake(node, error,
                                "this instance has no file; write for example {file: plant.dat}");
    if (!expect_scalar(source, "file", error))
        return false;
    Located located;
    if (keys[INSTANCE_FILE]
            ? !locate_file(expansion->arena,
                           path_from_user(expansion->arena, expansion->folder, source->text), &located, error)
            : !locate_instance(expansion->arena, expansion->folder, source->text, &located, error))
        return at_node(source, error);
    located.name = name && keys[INSTANCE_FILE] ? name : located.name;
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
    Strings paths = {0};
    glob_t found = {0};
    glob(*pattern == '~' ? pattern : path_join(arena, escaped, pattern), GLOB_TILDE, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++)
        strings_add(arena, &paths, string_format(arena, "%s", found.gl_pathv[i]));
    globfree(&found);
    return paths;
}

static bool read_named(Expansion *expansion, const Node *node) {
    Arena *arena = expansion->arena;
    if (!expect_scalar(node, "an instance", expansion->error))
        return false;
    const bool is_pattern =
        strpbrk(node->text, "*?[") && !path_exists(path_from_user(arena, expansion->folder, node->text));
    const bool of_files = is_pattern && strpbrk(node->text, "/.");
    Strings names = {0};
    if (is_pattern)
        names = of_files ? matching_files(arena, expansion->folder, node->text)
                         : catalogue_match(arena, node->text);
    else
        strings_add(arena, &names, node->text);
    if (names.count == 0)
        return document_mistake(node, expansion->error, "no instance matches '%.80s'; %s", node->text,
                                of_files ? "paths are relative to the spec"
                                         : "see 'qapbench instances list'");
    for (int i = 0; i < names.count; i++) {
        Located located;
        if (of_files ? !locate_file(arena, names.items[i], &located, expansion->error)
                     : !locate_instance(arena, expansion->folder, names.items[i], &located, expansion->error))
            return at_node(node, expansion->error);
        if (!add_instance(expansion, node, &located, NULL))
            return false;
    }
    return true;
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
