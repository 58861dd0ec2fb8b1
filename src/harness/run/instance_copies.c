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
    if (!make_folders(path_folder(arena, path), error))
        return false;
    if (!output_open(&output, arena, path, error))
        return false;
    const int n = data->n;
    fprintf(output.out, "%d\n", n);
    for (int i = 0; i < 2 * n * n; i++) {
        if (i % (n * n) == 0)
            fputc('\n', output.out);
        const char separator = (i + 1) % n == 0 ? '\n' : ' ';
        fprintf(output.out, "%" PRId64 "%c", data->a[i], separator);
    }
    return output_commit(&output, error);
}

static bool write_copies(Arena *arena, const Plan *plan, const char *folder, qap_error *error) {
    FOR_EACH (instance, plan->instances)
        if (!write_copy(arena, instance->data, instance_copy_path(arena, folder, instance), error))
            return false;
    return true;
}

bool write_instance_copies(const Plan *plan, const char *folder, qap_error *error) {
    Arena arena = {0};
    const bool ok = write_copies(&arena, plan, folder, error);
    arena_release(&arena);
    return ok;
}

static bool read_copy(PlanInstance *instance, const char *path, qap_error *error) {
    instance->data = qap_instance_read(path, error);
    if (!instance->data)
        return false;
    if (instance_digest(instance->data) != instance->digest)
        return failure(error, "%s has changed since the submission; submit again", path);
    return true;
}

bool read_instance_copy(PlanInstance *instance, const char *folder, qap_error *error) {
    Arena arena = {0};
    const bool ok = read_copy(instance, instance_copy_path(&arena, folder, instance), error);
    arena_release(&arena);
    return ok;
}
