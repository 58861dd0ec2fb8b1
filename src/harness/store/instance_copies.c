#include "store/instance_copies.h"

#include "base/text.h"
#include "catalogue/catalogue.h"
#include "problem/instance_file.h"
#include "store/owned_files.h"
#include "system/paths.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A copy holds the whole numbers that a search sees. Comments give the firm on each site, or 0. */
#define FIXED_LABEL "\n# qapbench fixed:"
#define START_LABEL "\n# qapbench start:"

const char *instance_copy_name(Arena *arena, const PlanInstance *instance) {
    return string_format(arena, "instances/%016" PRIx64 ".dat", instance->digest);
}

const char *instance_copy_path(Arena *arena, const char *folder, const PlanInstance *instance) {
    return path_absolute(arena, string_format(arena, "%s/%s", folder, instance_copy_name(arena, instance)));
}

static void print_matrix(FILE *out, const int64_t *matrix, int n) {
    for (int i = 0; matrix && i < n * n; i++)
        fprintf(out, "%s%" PRId64 "%c", i == 0 ? "\n" : "", matrix[i], (i + 1) % n == 0 ? '\n' : ' ');
}

static void print_placements(FILE *out, const char *label, const int *firm_at, int n) {
    if (!firm_at)
        return;
    fputs(label, out);
    for (int site = 0; site < n; site++)
        fprintf(out, " %d", firm_at[site] + 1);
    fputc('\n', out);
}

void instance_copy_print(FILE *out, const qap_instance *data) {
    fprintf(out, "%d\n", data->n);
    print_matrix(out, data->a, data->n);
    print_matrix(out, data->b, data->n);
    print_matrix(out, data->linear, data->n);
    print_placements(out, FIXED_LABEL, data->fixed, data->n);
    print_placements(out, START_LABEL, data->start, data->n);
}

/* NULL unless the line is there and whole. Any other fault shows in the digest. */
static int *parse_placements(const char *text, const char *label, int n) {
    const char *at = strstr(text, label);
    if (!at)
        return NULL;
    at += strlen(label);
    int *firm_at = memory_require(malloc(sizeof(int) * (size_t)n));
    bool is_placed[QAP_MAX_SIZE + 1] = {false};
    for (int site = 0; site < n; site++) {
        at += strspn(at, " ");
        const Number firm = number_scan(at, false);
        const bool is_firm = firm.kind == NUMBER_WHOLE && firm.whole >= 0 && firm.whole <= n;
        if (!is_firm || is_placed[firm.whole]) {
            free(firm_at);
            return NULL;
        }
        is_placed[firm.whole] = firm.whole > 0;
        firm_at[site] = (int)firm.whole - 1;
        at += firm.length;
    }
    return firm_at;
}

static qap_instance *read_with_placements(const char *path, CostUnit unit, qap_error *error) {
    char *text = text_read(path, INSTANCE_FILE_LIMIT, error);
    InstanceFile file = {0};
    if (text && instance_parse(path, text, &file, error)) {
        file.instance->unit = unit;
        file.instance->fixed = parse_placements(text, FIXED_LABEL, file.instance->n);
        file.instance->start = parse_placements(text, START_LABEL, file.instance->n);
        if (file.instance->start)
            complete_permutation(file.instance->start, file.instance->n);
    }
    free(text);
    return file.instance;
}

static bool write_copy(const PlanInstance *instance, const char *folder, qap_error *error) {
    if (!instance->data)
        return true;
    Arena arena = {0};
    Output output;
    bool ok = frozen_copy_open(&output, &arena, instance_copy_path(&arena, folder, instance), error);
    if (ok) {
        instance_copy_print(output.out, instance->data);
        ok = frozen_copy_commit(&output, error);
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
    qap_instance *data = read_with_placements(path, instance->unit, &ignored);
    if (data && data->n == instance->n && instance_digest(data) == instance->digest)
        return data;
    qap_instance_free(data);
    return NULL;
}

static bool read_copy(PlanInstance *instance, const char *path, qap_error *error) {
    instance->data = read_with_placements(path, instance->unit, error);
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
