/* Different files of one name get longer names: with the extension, or with as many folders as it takes. */
#include "base/words.h"
#include "spec/expansion.h"
#include "system/paths.h"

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
