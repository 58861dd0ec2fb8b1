#include "run/instance_copies.h"

#include "catalogue/catalogue.h"
#include "system/files.h"

#include <inttypes.h>

const char *instance_copy_path(Arena *arena, const char *folder, const PlanInstance *instance) {
    return path_absolute(arena,
                         string_format(arena, "%s/instances/%016" PRIx64 ".dat", folder, instance->digest));
}

static bool write_copy(Arena *arena, const qap_instance *data, const char *path, qap_error *error) {
    Output output;
    if (!make_folders(path_folder(arena, path), error) || !output_open(&output, arena, path, error))
        return false;
    const int n = data->n;
    fprintf(output.out, "%d\n", n);
    for (int i = 0; i < 2 * n * n; i++)
        fprintf(output.out, "%s%" PRId64 "%c", i % (n * n) ? "" : "\n", data->a[i], (i + 1) % n ? ' ' : '\n');
    return output_commit(&output, error);
}

bool write_instance_copies(const Plan *plan, const char *folder, qap_error *error) {
    Arena arena = {0};
    bool ok = true;
    FOR_EACH (instance, plan->instances)
        ok = ok && write_copy(&arena, instance->data, instance_copy_path(&arena, folder, instance), error);
    arena_release(&arena);
    return ok;
}

bool read_instance_copy(PlanInstance *instance, const char *folder, qap_error *error) {
    Arena arena = {0};
    const char *path = instance_copy_path(&arena, folder, instance);
    instance->data = qap_instance_read(path, error);
    const bool ok =
        instance->data && (instance_digest(instance->data) == instance->digest ||
                           failure(error, "%s has changed since the submission; submit again", path));
    arena_release(&arena);
    return ok;
}
