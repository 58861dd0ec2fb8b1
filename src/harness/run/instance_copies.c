#include "run/instance_copies.h"

#include "catalogue/catalogue.h"
#include "store/frozen_copy.h"

#include <inttypes.h>

const char *instance_copy_name(Arena *arena, const PlanInstance *instance) {
    return string_format(arena, "instances/%016" PRIx64 ".dat", instance->digest);
}

const char *instance_copy_path(Arena *arena, const char *folder, const PlanInstance *instance) {
    return path_absolute(arena, string_format(arena, "%s/%s", folder, instance_copy_name(arena, instance)));
}

void instance_copy_print(FILE *out, const qap_instance *data) {
    const int n = data->n;
    fprintf(out, "%d\n", n);
    for (int i = 0; i < 2 * n * n; i++) {
        if (i % (n * n) == 0)
            fputc('\n', out);
        const char separator = (i + 1) % n == 0 ? '\n' : ' ';
        fprintf(out, "%" PRId64 "%c", data->a[i], separator);
    }
}

static bool write_copy(const PlanInstance *instance, const char *folder, qap_error *error) {
    if (!instance->data)
        return true;
    Arena arena = {0};
    Output output;
    bool ok = frozen_copy_open(&output, &arena, instance_copy_path(&arena, folder, instance), error);
    if (ok) {
        instance_copy_print(output.out, instance->data);
        ok = frozen_copy_commit(&output, &arena, error);
    }
    arena_release(&arena);
    return ok;
}

bool write_instance_copies(const Plan *plan, const char *folder, qap_error *error) {
    FOR_EACH (instance, plan->instances)
        if (!write_copy(instance, folder, error))
            return false;
    return true;
}

bool write_own_instance_copies(const Plan *plan, const char *folder, qap_error *error) {
    FOR_EACH (instance, plan->instances) {
        if (catalogue_by_digest(instance->digest))
            continue;
        if (!write_copy(instance, folder, error))
            return false;
    }
    return true;
}

qap_instance *instance_copy_read_matching(const char *path, const PlanInstance *instance) {
    if (!is_file(path))
        return NULL;
    qap_error ignored;
    qap_instance *data = qap_instance_read(path, &ignored);
    if (data && data->n == instance->n && instance_digest(data) == instance->digest)
        return data;
    qap_instance_free(data);
    return NULL;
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
