/* Runs the stages of a combination, and writes its folder. */
#include "catalogue/catalogue.h"
#include "store/inputs.h"
#include "store/instance_copies.h"
#include "store/journal.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "workflow/combine/merge.h"
#include "workflow/originals.h"
#include "workflow/stages.h"
#include "workflow/workflow.h"

#include <unistd.h>

/* A record rounds times up to microseconds, which could add one to a time that was read from a record. */
static const double HALF_A_MICROSECOND = 0.5e-6;

typedef struct {
    const Provenance *provenance;
    LIST(int) numbers;
} RunsOfJournal;

static void remove_journals(const Merge *merge) {
    const Strings journals = list_folder(merge->arena, merge->out, COMBINED_JOURNAL_START "*.tsv");
    FOR_EACH (journal, journals)
        unlink(*journal);
}

static void put_run(FILE *out, const Merge *merge, int number) {
    const Run *original = merge->runs[number];
    Arena scratch = {0};
    Run run = *original;
    run.cell = merge->plan.cells[cell_of_run(&merge->plan, number)].identity;
    run.result.seconds -= HALF_A_MICROSECOND;
    run.trace.items = NEW(&scratch, qap_progress, run.trace.count);
    for (int i = 0; i < run.trace.count; i++) {
        run.trace.items[i] = original->trace.items[i];
        run.trace.items[i].seconds -= HALF_A_MICROSECOND;
    }
    RecordWriter writer = {0};
    run_record_write(&writer, &run);
    fwrite(writer.text, 1, writer.size, out);
    record_writer_release(&writer);
    arena_release(&scratch);
}

static bool write_journal(const Merge *merge, const RunsOfJournal *journal, int index) {
    const char *name = string_format(merge->arena, COMBINED_JOURNAL_START "%04d.tsv", index + 1);
    Output output;
    if (!output_open(&output, merge->arena, path_join(merge->arena, merge->out, name), merge->error))
        return false;
    RecordWriter writer = {0};
    run_record_write_journal_start(&writer, journal->provenance);
    fwrite(writer.text, 1, writer.size, output.out);
    record_writer_release(&writer);
    FOR_EACH (number, journal->numbers)
        put_run(output.out, merge, *number);
    return output_commit(&output, merge->error);
}

/* One for each journal that chosen runs come from, so that every run keeps its provenance. */
static bool write_journals(const Merge *merge) {
    LIST(RunsOfJournal) journals = {0};
    for (int number = 0; number < plan_slot_count(&merge->plan); number++) {
        const Run *run = merge->runs[number];
        if (!run || merge->is_borrowed[number])
            continue;
        int index = 0;
        while (index < journals.count && journals.items[index].provenance != run->provenance)
            index++;
        if (index == journals.count)
            PUSH(merge->arena, journals)->provenance = run->provenance;
        *PUSH(merge->arena, journals.items[index].numbers) = number;
    }
    for (int i = 0; i < journals.count; i++)
        if (!write_journal(merge, &journals.items[i], i))
            return false;
    return true;
}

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
    remove_journals(merge);
    remove_earlier_copies(merge);
    if (!freeze_plan(&merge->plan, merge->out, merge->error))
        return false;
    if (!write_journals(merge))
        return false;
    return report_folder(merge->arena, merge->out, merge->plots, merge->error);
}

static bool write_folder(Merge *merge) {
    gather_originals(merge);
    if (!make_folders(merge->out, merge->error))
        return false;
    const int lock = lock_folder(merge->out, RUN_LOCK, LOCK_EXCLUSIVE);
    const bool ok = replace_contents(merge);
    unlock_folder(lock);
    return ok;
}

bool combine_folders(Arena *arena, const CombineRequest *request, qap_error *error) {
    static bool (*const stages[])(Merge *) = {
        merge_open_sources, merge_choose_places,   merge_instances,       merge_select_instances,
        merge_variants,     merge_select_variants, merge_choose_baseline, merge_describe,
        merge_axes,         merge_cells,           merge_identities,      merge_columns,
        merge_published,    write_folder};
    Merge merge = {.arena = arena, .request = request, .error = error};
    bool ok = true;
    for (int stage = 0; ok && stage < COUNT_OF(stages); stage++)
        ok = stages[stage](&merge);
    plan_release(&merge.plan);
    for (int i = 0; i < merge.source_count; i++)
        folder_close(&merge.sources[i].folder);
    return ok;
}
