#include "catalogue/locate.h"

#include "base/words.h"
#include "catalogue/fetch.h"
#include "catalogue/generators.h"
#include "system/files.h"

#include <stdlib.h>
#include <string.h>

bool locate_file(Arena *arena, const char *path, Located *located, qap_error *error) {
    *located = (Located){.data = qap_instance_read(path, error), .name = path_stem(arena, path)};
    if (!located->data)
        return false;
    located->digest = instance_digest(located->data);
    located->entry = catalogue_by_digest(located->digest);
    return true;
}

const char *find_in_data_folders(Arena *arena, const char *name) {
    const char *setting = getenv("QAPBENCH_DATA");
    if (!setting || !*setting)
        return NULL;
    char *folders = string_format(arena, "%s", setting);
    while (folders) {
        const char *folder = strsep(&folders, ":");
        const Strings found = list_folder(arena, folder, string_format(arena, "%s.dat", name));
        if (found.count)
            return found.items[0];
    }
    return NULL;
}

static qap_instance *read_own_copy(const char *path, const CatalogueEntry *entry, qap_error *error) {
    qap_instance *data = qap_instance_read(path, error);
    if (!data)
        return NULL;
    if (instance_digest(data) != entry->digest) {
        bad_input(error,
                  "%s does not have the digest of the catalogue's %s; replace it, or name it by its path",
                  path, entry->name);
        qap_instance_free(data);
        return NULL;
    }
    return data;
}

static qap_instance *obtain(Arena *arena, const CatalogueEntry *entry, qap_error *error) {
    const char *own_copy = find_in_data_folders(arena, entry->name);
    const char *cached = cached_path(arena, entry->name, "dat");
    if (own_copy)
        return read_own_copy(own_copy, entry, error);
    qap_instance *data = NULL;
    if (is_generated(entry))
        data = generate_instance(entry);
    else
        data = read_if_genuine(cached, entry);
    if (data)
        return data;
    if (!fetch_instance(entry, error))
        return NULL;
    return qap_instance_read(cached, error);
}

/* Users had files of these names before the catalogue did, and theirs still come first. */
static bool yields_to_own_file(Arena *arena, const CatalogueEntry *entry, const char *text,
                               const char *path) {
    if (entry->tier < TIER_FAMILIES)
        return false;
    return is_file(path) || find_in_data_folders(arena, text);
}

bool locate_instance(Arena *arena, const char *folder, const char *text, Located *located, qap_error *error) {
    const char *path = path_from_user(arena, folder, text);
    const CatalogueEntry *entry = catalogue_by_name(text);
    if (entry && !yields_to_own_file(arena, entry, text, path)) {
        *located = (Located){obtain(arena, entry, error), entry->name, entry->digest, entry};
        return located->data != NULL;
    }
    const bool is_in_folder = entry ? is_file(path) : path_exists(path);
    if (is_in_folder || strpbrk(text, "/\\."))
        return locate_file(arena, path, located, error);
    path = find_in_data_folders(arena, text);
    if (path)
        return locate_file(arena, path, located, error);
    Strings names = {0};
    FOR_EACH (known, *catalogue_entries())
        strings_add(arena, &names, known->name);
    qap_error unknown;
    unknown_word(&unknown, "instance", text, names.items);
    return bad_input(error, "%s See 'qapbench instances list', or give a file's path.", unknown.message);
}
