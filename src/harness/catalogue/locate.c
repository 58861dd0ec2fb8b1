#include "catalogue/locate.h"

#include "base/words.h"
#include "catalogue/fetch.h"
#include "catalogue/generators.h"
#include "problem/instance_file.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/process.h"

#include <qap/solve.h>
#include <string.h>

/* Both checks take O(n^3), and up to here less than a tenth of a second. */
enum { LARGEST_CHECKED = 300, STEPS_PER_FIRM = 30 };

static const char *objection_to(const qap_instance *instance, int64_t cost) {
    int64_t bound = 0;
    if (instance->n > LARGEST_CHECKED || !qap_lower_bound(instance, &bound, NULL))
        return "the instance is too large to check it";
    if (cost < bound)
        return "it lies below the lower bound";
    const qap_options options = {.budget.steps = (int64_t)STEPS_PER_FIRM * instance->n};
    qap_progress found;
    if (!qap_solve(instance, NULL, &options, NULL, &found, NULL) || found.cost < cost)
        return "a brief search finds a lower cost";
    return NULL;
}

/* A number in an instance's file serves as its best-known cost if it lies between the lower bound and what a
 * brief search finds. */
static bool stated_cost_is_plausible(const char *path, const qap_instance *instance, int64_t cost) {
    const char *objection = objection_to(instance, cost);
    if (objection)
        message_note("%s states %s, which is not taken for a best-known cost: %s.", path,
                     cost_text(instance->unit, cost).text, objection);
    return !objection;
}

static void take_entry(Located *located, const CatalogueEntry *entry) {
    located->entry = entry;
    located->has_best_known = true;
    located->best_known = entry->best_known;
}

static void look_up_in_catalogue(Located *located) {
    located->digest = instance_digest(located->data);
    const CatalogueEntry *entry = catalogue_by_digest(located->digest);
    if (!entry && !instance_extension(located->data)) {
        entry = catalogue_by_digest(instance_digest_exchanged(located->data));
        located->is_exchanged = entry != NULL;
    }
    if (entry)
        take_entry(located, entry);
}

bool locate_file(Arena *arena, const char *path, Located *located, qap_error *error) {
    InstanceFile file;
    const bool ok = instance_file_read(path, &file, error);
    *located = (Located){.data = file.instance, .name = path_label(arena, path), .path = path};
    if (!ok)
        return false;
    if (file.instance->linear)
        message_note("%s has a third matrix, which is read as a linear term.", path);
    look_up_in_catalogue(located);
    if (!located->entry && file.has_stated_cost &&
        stated_cost_is_plausible(path, file.instance, file.stated_cost)) {
        located->has_best_known = true;
        located->best_known = file.stated_cost;
    }
    return true;
}

bool locate_layout(Arena *arena, const LayoutRequest *request, Located *located, qap_error *error) {
    if (located->data && request_is_empty(request))
        return true;
    Layout *layout = NEW(arena, Layout, 1);
    qap_instance *data = layout_read(arena, request, located->data, layout, error);
    if (!data)
        return false;
    qap_instance_free(located->data);
    if (request->flows)
        *located = (Located){.name = path_label(arena, request->flows), .path = request->flows};
    if (request_changes_problem(request))
        *located = (Located){.name = located->name, .path = located->path};
    located->data = data;
    located->layout = layout;
    look_up_in_catalogue(located);
    return true;
}

const char *find_in_data_folders(Arena *arena, const char *name) {
    const char *setting = environment_value("QAPBENCH_DATA");
    if (!setting)
        return NULL;
    const Strings folders = strings_split(arena, setting, ":");
    FOR_EACH (folder, folders) {
        const Strings found = list_folder(arena, *folder, string_format(arena, "%s.dat", name));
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
        *located =
            (Located){.data = obtain(arena, entry, error), .name = entry->name, .digest = entry->digest};
        take_entry(located, entry);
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
