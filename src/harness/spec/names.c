/* What instances are called, which ones a name or a pattern means, and their groups. */
#include "base/words.h"
#include "catalogue/catalogue.h"
#include "spec/expansion.h"
#include "system/paths.h"

#include <fnmatch.h>
#include <string.h>

/* The last `folders` folders and the name. */
static const char *longer_name(Arena *arena, const char *path, int folders, bool with_extension) {
    const char *name = with_extension ? path_name(path) : path_stem(arena, path);
    for (; folders > 0; folders--) {
        if (!strchr(path, '/'))
            break;
        path = path_folder(arena, path);
        if (*path_name(path) && strcmp(path_name(path), ".") != 0)
            name = string_format(arena, "%s/%s", path_name(path), name);
    }
    return string_as_utf8(arena, name);
}

/* The position of an instance that has the same name, or -1. */
static int namesake_of(const Plan *plan, int instance) {
    for (int other = 0; other < plan->instances.count; other++)
        if (other != instance &&
            same_word(plan->instances.items[other].name, plan->instances.items[instance].name))
            return other;
    return -1;
}

/* Returns whether the names now differ. */
static bool rename_group(const Expansion *expansion, const char *first_name, int folders,
                         bool with_extension) {
    const Plan *plan = expansion->plan;
    for (int i = 0; i < plan->instances.count; i++) {
        const InstanceSource *source = &expansion->sources.items[i];
        if (source->path && same_word(source->first_name, first_name))
            plan->instances.items[i].name =
                longer_name(expansion->arena, source->path, folders, with_extension);
    }
    for (int i = 0; i < plan->instances.count; i++)
        if (same_word(expansion->sources.items[i].first_name, first_name) && namesake_of(plan, i) >= 0)
            return false;
    return true;
}

/* Different files of one name get longer names: with the extension, or with as many folders as it takes. */
static bool rename_namesakes(const Expansion *expansion, const char *first_name) {
    enum { MOST_FOLDERS = 8 };
    for (int folders = 0; folders <= MOST_FOLDERS; folders++) {
        if (rename_group(expansion, first_name, folders, false))
            return true;
        if (rename_group(expansion, first_name, folders, true))
            return true;
    }
    return false;
}

bool tell_instances_apart(Expansion *expansion) {
    for (int i = 0; i < expansion->plan->instances.count; i++) {
        const int other = namesake_of(expansion->plan, i);
        const char *name = expansion->sources.items[i].first_name;
        if (other >= 0 && !rename_namesakes(expansion, name))
            return document_mistake(
                expansion->sources.items[other].node, expansion->error,
                "two different instances are called '%s'; rename one with {file: ..., name: ...}", name);
    }
    return true;
}

static bool matches(Arena *arena, const char *pattern, const char *name) {
    if (fnmatch(pattern, name, FNM_CASEFOLD) == 0 || same_word(pattern, name))
        return true;
    return path_has_extension(pattern, "dat") && same_word(path_stem(arena, pattern), name);
}

static bool mark_names(const Expansion *expansion, const Node *patterns, const Strings *names,
                       const char *what, bool *marked) {
    for (int item = 0; item < item_count(patterns); item++) {
        const Node *pattern = item_at(patterns, item);
        if (!expect_scalar(pattern, "a name", expansion->error))
            return false;
        bool any = false;
        for (int i = 0; i < names->count; i++) {
            if (matches(expansion->arena, pattern->text, names->items[i])) {
                marked[i] = true;
                any = true;
            }
        }
        if (!any) {
            unknown_word(expansion->error, what, pattern->text, names->items);
            return at_node(pattern, expansion->error);
        }
    }
    return true;
}

bool mark_instances(const Expansion *expansion, const Node *patterns, bool *marked) {
    Strings names = {0};
    FOR_EACH (instance, expansion->plan->instances)
        strings_add(expansion->arena, &names, instance->name);
    return mark_names(expansion, patterns, &names, "instance in this spec", marked);
}

bool mark_families(const Expansion *expansion, const Node *patterns, bool *marked) {
    Strings names = {0};
    FOR_EACH (family, expansion->families)
        strings_add(expansion->arena, &names, family->name);
    return mark_names(expansion, patterns, &names, "variant", marked);
}

static bool read_group(Expansion *expansion, const Entry *entry) {
    const Plan *plan = expansion->plan;
    const char *name = NULL;
    if (!read_label(entry->key, "a group's name", &name, expansion->error))
        return false;
    if (same_word(name, "all"))
        return document_mistake(entry->key, expansion->error,
                                "'all' is the row for every instance; give the group another name");
    bool *marked = NEW(expansion->arena, bool, plan->instances.count);
    if (!mark_instances(expansion, entry->value, marked))
        return false;
    for (int i = 0; i < plan->instances.count; i++)
        if (marked[i] && !plan->instances.items[i].group)
            plan->instances.items[i].group = name;
    return true;
}

bool read_groups(Expansion *expansion) {
    const Node *groups = expansion->keys[SPEC_GROUPS];
    if (!groups) {
        FOR_EACH (instance, expansion->plan->instances)
            instance->group = catalogue_family(expansion->arena, instance->digest);
        return true;
    }
    if (groups->kind != NODE_MAPPING)
        return document_mistake(groups, expansion->error,
                                "groups must be a mapping, as in 'uniform: [\"tai*a\"]'");
    FOR_EACH (entry, groups->entries)
        if (!read_group(expansion, entry))
            return false;
    FOR_EACH (instance, expansion->plan->instances)
        if (!instance->group)
            instance->group = OTHER_FAMILY;
    return true;
}
