#include "store/inputs.h"
#include "catalogue/locate.h"
#include "store/instance_copies.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/paths.h"
#include "workflow/audit/auditor.h"
#include "workflow/originals.h"

#include <inttypes.h>
#include <string.h>

static void check_spec(Auditor *auditor) {
    const Plan *plan = auditor->plan;
    const char *path = path_join(auditor->arena, auditor->results->folder, FROZEN_SPEC_FILE);
    const char *text = read_file(auditor->arena, path, NULL);
    if (!text || strcmp(text, plan->spec_text) == 0)
        return;
    if (!auditor->is_archive &&
        same_file(auditor->results->folder, path_folder(auditor->arena, plan->spec_path)))
        auditor_note(auditor, FROZEN_SPEC_FILE " is your own file, and not the spec that was run");
    else
        auditor_difference(auditor, FROZEN_SPEC_FILE " is not the spec that the plan was made from");
}

void audit_inputs(Auditor *auditor) {
    check_spec(auditor);
    const FrozenInputs frozen = inputs_read(auditor->arena, auditor->plan, auditor->results->folder);
    FOR_EACH (name, frozen.lost)
        auditor_difference(auditor, "%s is missing or has changed", *name);
    if (!frozen.has_index && auditor->plan->published.count)
        auditor_note(auditor, "the references are not frozen here; their figures are taken from the plan");
    const int count = frozen.intact.count + frozen.lost.count;
    auditor_checked(auditor, "Plan: its checksums, its spec, and %d frozen input file%s", count,
                    string_plural(count));
}

static qap_instance *obtain(Auditor *auditor, const PlanInstance *instance, qap_error *error) {
    const char *name = instance_copy_name(auditor->arena, instance);
    const char *copy = path_join(auditor->arena, auditor->results->folder, name);
    qap_instance *data = instance_copy_read_matching(copy, instance);
    if (data)
        return data;
    if (path_exists(copy))
        auditor_difference(auditor, "%s does not have the digest of %s", name, instance->name);
    error_set(error, QAP_BAD_INPUT, "the archive has no intact %s", name);
    if (!auditor->is_archive)
        data = originals_instance(auditor->results, instance, error);
    const CatalogueEntry *entry = catalogue_by_digest(instance->digest);
    if (data || !entry)
        return data;
    if (entry->n != instance->n) {
        error_set(error, QAP_BAD_INPUT, "its size is not that of the catalogue's %s", entry->name);
        return NULL;
    }
    Located located;
    if (!locate_instance(auditor->arena, ".", entry->name, &located, error))
        return NULL;
    return located.data;
}

/* A spec may give its own best-known cost and its own names, so these are no differences. */
static void compare_with_catalogue(Auditor *auditor, const PlanInstance *instance) {
    const CatalogueEntry *entry = catalogue_by_digest(instance->digest);
    const CatalogueEntry *namesake = catalogue_by_name(instance->name);
    if (namesake && namesake->digest != instance->digest)
        auditor_note(auditor, "%s is not the catalogue's instance of that name", instance->name);
    if (!entry)
        return;
    if (!instance->has_best_known)
        auditor_note(auditor, "%s has no best-known cost here, but %" PRId64 " in the catalogue",
                     instance->name, entry->best_known);
    else if (instance->best_known != entry->best_known)
        auditor_note(auditor,
                     "the best-known cost of %s is %" PRId64 " here, but %" PRId64 " in the catalogue",
                     instance->name, instance->best_known, entry->best_known);
}

void audit_instances(Auditor *auditor) {
    int known = 0;
    FOR_EACH (instance, auditor->plan->instances) {
        qap_error error = {0};
        instance->data = obtain(auditor, instance, &error);
        if (!instance->data)
            auditor_difference(auditor, "the runs on %s cannot be checked: %s", instance->name,
                               error.message);
        compare_with_catalogue(auditor, instance);
        if (catalogue_by_digest(instance->digest))
            known++;
    }
    auditor_checked(auditor, "Instances: the digests of %d, of which the catalogue has %d",
                    auditor->plan->instances.count, known);
}
