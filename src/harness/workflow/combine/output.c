#include "catalogue/catalogue.h"
#include "run/instance_copies.h"
#include "store/inputs.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/message.h"
#include "workflow/combine/journals.h"
#include "workflow/originals.h"
#include "workflow/report_folder.h"
#include "workflow/stages.h"

#include <unistd.h>

static qap_instance *find_own_instance(const Merge *merge, const MergedInstance *instance) {
    qap_error error = {0};
    for (int source = 0; source < merge->source_count; source++) {
        if (instance->index_in[source] == NOT_MERGED)
            continue;
        const Folder *folder = &merge->sources[source].folder;
        qap_instance *data = originals_instance(
            &folder->results, &folder->plan.instances.items[instance->index_in[source]], &error);
        if (data)
            return data;
    }
    message_warn("%s. The report does without it, but archive and audit need it", error.message);
    return NULL;
}

/* So that the new folder can be archived without its sources. */
static void gather_originals(Merge *merge) {
    Plan *plan = &merge->plan;
    for (int i = 0; i < plan->instances.count; i++)
        if (!catalogue_by_digest(plan->instances.items[i].digest))
            plan->instances.items[i].data = find_own_instance(merge, &merge->instances.items[i]);
    for (int source = 0; source < merge->source_count; source++) {
        const InputFiles inputs = originals_inputs(merge->arena, &merge->sources[source].folder.results);
        FOR_EACH (input, inputs)
            inputs_add(&plan->arena, &plan->inputs, *input);
    }
}

static bool has_instance(const Plan *plan, uint64_t digest) {
    FOR_EACH (instance, plan->instances)
        if (instance->digest == digest)
            return true;
    return false;
}

/* Only unedited copies go. */
static void remove_earlier_copies(const Merge *merge) {
    Arena *arena = merge->arena;
    Plan earlier;
    if (plan_read(&earlier, merge->out, NULL)) {
        FOR_EACH (instance, earlier.instances) {
            if (has_instance(&merge->plan, instance->digest))
                continue;
            const char *path = instance_copy_path(arena, merge->out, instance);
            instance->data = instance_copy_read_matching(path, instance);
            if (instance->data)
                unlink(path);
        }
        const FrozenInputs frozen = inputs_read(arena, &earlier, merge->out);
        FOR_EACH (input, frozen.intact)
            unlink(path_join(arena, merge->out, inputs_copy_name(arena, input)));
    }
    plan_release(&earlier);
}

/* The old runs go first and the new ones last, so that a kill in between leaves runs pending, never wrong. */
static bool replace_contents(const Merge *merge) {
    if (!merge_check_out_folder(merge))
        return false;
    merge_remove_journals(merge);
    remove_earlier_copies(merge);
    if (!freeze_plan(&merge->plan, merge->out, merge->error))
        return false;
    if (!merge_write_journals(merge))
        return false;
    return report_folder(merge->arena, merge->out, merge->plots, merge->error);
}

bool merge_write(Merge *merge) {
    gather_originals(merge);
    if (!make_folders(merge->out, merge->error))
        return false;
    const int lock = lock_folder(merge->out, RUN_LOCK, LOCK_EXCLUSIVE);
    const bool ok = replace_contents(merge);
    unlock_folder(lock);
    return ok;
}
