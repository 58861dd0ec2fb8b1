#include "store/journal.h"

#include "base/words.h"
#include "system/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
    in->malformed |= run->status == RUN_OK && run_last_improvement(run)->cost != run->result.cost;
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

void journal_open(Journal *journal, Arena *arena, const char *folder, const Provenance *provenance) {
    *journal = (Journal){
        .path = path_join(arena, folder, string_format(arena, "journal-%s.tsv", unique_stamp(arena))),
        .provenance = provenance,
        .file = -1};
    pthread_mutex_init(&journal->mutex, NULL);
}

static void write_records(Journal *journal, const RecordWriter *writer) {
    for (size_t done = 0; done < writer->size && !journal->failure_code;) {
        const ssize_t written = write(journal->file, writer->text + done, writer->size - done);
        if (written > 0)
            done += (size_t)written;
        else if (errno != EINTR)
            journal->failure_code = errno;
    }
}

static void create_file(Journal *journal) {
    journal->file = open(journal->path, O_WRONLY | O_CREAT | O_EXCL | O_APPEND | O_CLOEXEC, 0666);
    journal->failure_code = journal->file < 0 ? errno : 0;
    RecordWriter writer = {0};
    run_record_write_journal_start(&writer, journal->provenance);
    write_records(journal, &writer);
    record_writer_release(&writer);
}

/* Writing to a deleted file succeeds, and nobody can ever read it. */
static void check_still_there(Journal *journal) {
    if (journal->file < 0 || journal->failure_code)
        return;
    struct stat held = {0};
    struct stat named = {0};
    if (fstat(journal->file, &held) != 0 || stat(journal->path, &named) != 0)
        journal->failure_code = errno;
    else if (held.st_ino != named.st_ino || held.st_dev != named.st_dev)
        journal->failure_code = ENOENT;
}

bool journal_append(Journal *journal, const Run *run) {
    RecordWriter writer = {0};
    run_record_write(&writer, run);
    pthread_mutex_lock(&journal->mutex);
    if (journal->file < 0 && !journal->failure_code)
        create_file(journal);
    write_records(journal, &writer);
    check_still_there(journal);
    const bool ok = !journal->failure_code;
    pthread_mutex_unlock(&journal->mutex);
    record_writer_release(&writer);
    return ok;
}

/* Outside the lock, so that workers do not wait for the disk. */
void journal_sync(Journal *journal) {
    pthread_mutex_lock(&journal->mutex);
    const int file = journal->file;
    pthread_mutex_unlock(&journal->mutex);
    if (file < 0 || fdatasync(file) == 0 || errno == EINVAL)
        return;
    const int code = errno;
    pthread_mutex_lock(&journal->mutex);
    journal->failure_code = code;
    pthread_mutex_unlock(&journal->mutex);
}

bool journal_close(Journal *journal, qap_error *error) {
    journal_sync(journal);
    check_still_there(journal);
    if (journal->file >= 0)
        close(journal->file);
    pthread_mutex_destroy(&journal->mutex);
    if (!journal->failure_code)
        return true;
    if (journal->failure_code == ENOENT || journal->failure_code == ESTALE)
        return failure(
            error,
            "%s or its folder was deleted, moved or replaced during the runs, so they have stopped. "
            "Repeat the command to make what is missing.",
            journal->path);
    return failure(
        error, "cannot write %s: %s. The runs recorded so far are kept; mend that and repeat the command.",
        journal->path, strerror(journal->failure_code));
}

static void read_run(RecordReader *in, JournalVisitor *visitor, const Provenance *provenance) {
    Run run = {.provenance = provenance};
    run_record_read_key(in, &run);
    const int n = visitor->want(visitor->context, &run);
    if (n == 0)
        return;
    run_record_read_rest(in, visitor->arena, n, &run);
    if (in->malformed)
        return;
    Run *kept = NEW(visitor->arena, Run, 1);
    *kept = run;
    visitor->take(visitor->context, kept);
}

/* 1.0.0 named neither the experiment nor the build, for which its commit and compiler stand. */
static void read_provenance(RecordReader *in, Arena *arena, Provenance *provenance) {
    const char **fields = provenance->fields;
    for (int field = 0; field < PROVENANCE_FIELDS; field++)
        fields[field] = field_copy(in, arena);
    provenance->build =
        hash_text(string_format(arena, "%s %s", fields[PROVENANCE_COMMIT], fields[PROVENANCE_COMPILER]));
    if (!in->rest)
        return;
    provenance->experiment = field_copy(in, arena);
    provenance->build = field_digest(in);
}

static void count_damage(JournalVisitor *visitor, const RecordReader *in) {
    if (visitor->damaged == 0)
        visitor->first_damaged_line = in->line_number;
    visitor->damaged++;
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
        if (kind && strcmp(kind, "provenance") == 0)
            read_provenance(&in, visitor->arena, provenance);
        if (!kind || in.malformed)
            count_damage(visitor, &in);
    }
    record_reader_release(&in);
    return ok;
}

/* One with a damaged header still holds records with good checksums. */
bool journal_is_ours(const char *path) {
    RecordReader in = {.file = fopen(path, "re")};
    if (!in.file)
        return false;
    const char *kind = NULL;
    while (!kind && record_next(&in, &kind))
        ;
    const bool ours = kind || in.line_number == 0;
    record_reader_release(&in);
    return ours;
}
