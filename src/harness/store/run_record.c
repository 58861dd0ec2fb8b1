#include "store/run_record.h"

#include "base/words.h"
#include "store/journal.h"

#include <math.h>
#include <string.h>

static const int64_t LARGEST_COST = (INT64_C(1) << 62) - 1;

static void encode_progress(RecordWriter *writer, const qap_progress *progress) {
    record_whole(writer, progress->cost);
    record_whole(writer, progress->iterations);
    record_whole(writer, progress->steps);
    record_whole(writer, (int64_t)ceil(progress->seconds * 1e6));
}

void run_record_write(RecordWriter *writer, const Run *run) {
    record_begin(writer, "run");
    record_identity(writer, run->cell);
    record_whole(writer, (int64_t)run->seed);
    record_text(writer, RUN_STATUS_NAMES[run->status]);
    encode_progress(writer, &run->result);
    record_whole(writer, llround(run->calibration_seconds * 1e9));
    record_whole(writer, run->memory_kb);
    record_text(writer, run->log ? run->log : "");
    record_whole(writer, run->n);
    for (int site = 0; site < run->n; site++)
        record_whole(writer, run->permutation[site] + 1);
    record_whole(writer, run->trace.count);
    FOR_EACH (improvement, run->trace)
        encode_progress(writer, improvement);
    record_end(writer);
}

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

void run_record_read_key(RecordReader *in, Run *run) {
    run->cell = field_identity(in);
    run->seed = (uint64_t)field_whole(in, 0, INT64_MAX);
}

void run_record_read_rest(RecordReader *in, Arena *arena, int n, Run *run) {
    const int status = word_index(field_text(in), RUN_STATUS_NAMES);
    if (status < 0)
        in->malformed = true;
    run->status = (RunStatus)MAX(status, 0);
    run->result = decode_progress(in);
    run->calibration_seconds = (double)field_whole(in, 0, INT64_MAX) / 1e9;
    run->memory_kb = field_whole(in, 0, INT64_MAX);
    run->log = field_copy(in, arena);
    decode_permutation(in, arena, run, n);
    decode_trace(in, arena, run);
}

void run_record_write_journal_start(RecordWriter *writer, const Provenance *provenance) {
    record_header(writer, JOURNAL_KIND);
    record_begin(writer, "provenance");
    for (int field = 0; field < PROVENANCE_FIELDS; field++)
        record_text(writer, provenance->fields[field]);
    if (provenance->experiment) {
        record_text(writer, provenance->experiment);
        record_digest(writer, provenance->build);
    }
    record_end(writer);
}
