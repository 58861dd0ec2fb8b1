#include "workflow/combine/journals.h"

#include "store/run_record.h"
#include "system/files.h"

#include <unistd.h>

/* A record rounds times up to microseconds, which could add one to a time that was read from a record. */
static const double HALF_A_MICROSECOND = 0.5e-6;

typedef struct {
    const Provenance *provenance;
    LIST(int) numbers;
} RunsOfJournal;

void merge_remove_journals(const Merge *merge) {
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

bool merge_write_journals(const Merge *merge) {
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
