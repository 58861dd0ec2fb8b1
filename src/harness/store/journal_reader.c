#include "base/words.h"
#include "store/journal.h"
#include "system/record.h"

#include <string.h>

static const int64_t LARGEST_COST = (INT64_C(1) << 62) - 1;

static qap_progress decode_progress(RecordReader *in) {
    qap_progress progress;
    progress.cost = field_whole(in, -LARGEST_COST, LARGEST_COST);
    progress.iterations = field_whole(in, 0, INT64_MAX);
    progress.steps = field_whole(in, 0, INT64_MAX);
    progress.seconds = (double)field_whole(in, 0, INT64_MAX) / 1e6;
    return progress;
}

static void decode_permutation(RecordReader *in, Arena *arena, Run *run, int n) {
    const int expected = run->status == RUN_OK ? n : 0;
    bool seen[QAP_MAX_SIZE];
    run->n = field_count(in, expected, expected);
    run->permutation = NEW(arena, int, run->n);
    memset(seen, 0, (size_t)run->n);
    for (int site = 0; site < run->n; site++) {
        const int firm = run->permutation[site] = field_count(in, 1, n) - 1;
        in->malformed |= seen[firm];
        seen[firm] = true;
    }
}

static void decode_trace(RecordReader *in, Arena *arena, Run *run) {
    const size_t room = in->rest ? strlen(in->rest) : 0;
    run->trace.count = field_count(in, run->status == RUN_OK, (int)MIN(room, INT32_MAX));
    run->trace.items = NEW(arena, qap_progress, run->trace.count);
    FOR_EACH (improvement, run->trace)
        *improvement = decode_progress(in);
    in->malformed |= run->status == RUN_OK && run->trace.items[run->trace.count - 1].cost != run->result.cost;
}

static void read_run(RecordReader *in, JournalVisitor *visitor, const Provenance *provenance) {
    Run run = {.provenance = provenance};
    run.cell = field_identity(in);
    run.seed = (uint64_t)field_whole(in, 0, INT64_MAX);
    int n = 0;
    const Run **place = visitor->place(visitor->context, run.cell, run.seed, &n);
    if (!place || run_is_good(*place))
        return;
    const int status = word_index(field_text(in), RUN_STATUS_NAMES);
    in->malformed |= status < 0;
    run.status = (RunStatus)MAX(status, 0);
    run.result = decode_progress(in);
    run.calibration_seconds = (double)field_whole(in, 0, INT64_MAX) / 1e9;
    run.memory_kb = field_whole(in, 0, INT64_MAX);
    run.log = field_copy(in, visitor->arena);
    decode_permutation(in, visitor->arena, &run, n);
    decode_trace(in, visitor->arena, &run);
    if (!in->malformed)
        *place = memcpy(NEW(visitor->arena, Run, 1), &run, sizeof run);
}

static void count_damage(JournalVisitor *visitor, const RecordReader *in) {
    if (visitor->damaged++ == 0)
        visitor->first_damaged_line = in->line_number;
}

bool journal_read(FILE *file, const char *path, JournalVisitor *visitor, qap_error *error) {
    RecordReader in = {.file = file};
    Provenance *provenance = NEW(visitor->arena, Provenance, 1);
    for (int field = 0; field < PROVENANCE_FIELDS; field++)
        provenance->fields[field] = "unknown";
    const bool ok = record_check_header(&in, path, JOURNAL_KIND, error);
    if (in.malformed)
        count_damage(visitor, &in);
    for (const char *kind = NULL; ok && record_next(&in, &kind);) {
        if (kind && strcmp(kind, "run") == 0)
            read_run(&in, visitor, provenance);
        for (int field = 0; kind && strcmp(kind, "provenance") == 0 && field < PROVENANCE_FIELDS; field++)
            provenance->fields[field] = field_copy(&in, visitor->arena);
        if (!kind || in.malformed)
            count_damage(visitor, &in);
    }
    record_reader_release(&in);
    return ok;
}
