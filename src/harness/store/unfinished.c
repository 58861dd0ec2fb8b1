#include "store/unfinished.h"

#include "store/journal.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/process_mark.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define UNFINISHED_PATTERN "unfinished-*.tsv"
static const FileKind UNFINISHED_KIND = {"qapbench-unfinished", 1};

/* A cluster's clocks differ a little, and its disks show a change late. */
enum { SECONDS_UNTIL_SILENT = 60 };

const char *unfinished_new_path(Arena *arena, const char *folder) {
    return path_join(arena, folder, string_format(arena, "unfinished-%s.tsv", unique_stamp(arena)));
}

void unfinished_write_start(RecordWriter *writer, bool is_running) {
    const ProcessMark mark = process_mark_here();
    record_header(writer, UNFINISHED_KIND);
    record_begin(writer, "writer");
    record_digest(writer, mark.machine);
    record_whole(writer, mark.process);
    record_whole(writer, is_running);
    record_end(writer);
}

void unfinished_write_run(RecordWriter *writer, const Run *run) {
    if (run->trace.count > 0) {
        run_record_write(writer, run);
        return;
    }
    record_begin(writer, "started");
    record_identity(writer, run->cell);
    record_whole(writer, (int64_t)run->seed);
    record_end(writer);
}

typedef struct {
    bool is_ours, is_running;
    int strangers; /* runs that the plan lacks */
    UnfinishedRuns pending;
} Snapshot;

static bool read_writer(RecordReader *in, const char *path) {
    ProcessMark mark = {.machine = field_digest(in)};
    mark.process = field_count(in, 1, INT32_MAX);
    if (!field_count(in, 0, 1) || process_mark_state(mark) == PROCESS_ENDED)
        return false;
    return seconds_since_change(path) < SECONDS_UNTIL_SILENT;
}

static void read_run(Arena *arena, const Results *results, RecordReader *in, bool has_solution,
                     Snapshot *snapshot) {
    Unfinished unfinished = {.is_running = snapshot->is_running};
    run_record_read_key(in, &unfinished.run);
    unfinished.number = results_find(results, unfinished.run.cell, unfinished.run.seed);
    if (unfinished.number < 0) {
        snapshot->strangers++;
        return;
    }
    if (run_is_good(results->runs[unfinished.number]))
        return;
    if (has_solution)
        run_record_read_rest(
            in, arena, instance_of_cell(results->plan, cell_of_run(results->plan, unfinished.number))->n,
            &unfinished.run);
    if (!in->malformed)
        *PUSH(arena, snapshot->pending) = unfinished;
}

static Snapshot read_snapshot(Arena *arena, const Results *results, const char *path) {
    Snapshot snapshot = {0};
    RecordReader in = {.file = fopen(path, "re")};
    if (!in.file)
        return snapshot;
    snapshot.is_ours = record_check_header(&in, path, UNFINISHED_KIND, NULL) && !in.malformed;
    for (const char *kind = NULL; snapshot.is_ours && record_next(&in, &kind);) {
        if (!kind)
            continue;
        if (strcmp(kind, "writer") == 0)
            snapshot.is_running = read_writer(&in, path);
        else
            read_run(arena, results, &in, strcmp(kind, "run") == 0, &snapshot);
    }
    record_reader_release(&in);
    return snapshot;
}

static int64_t best_cost(const Unfinished *unfinished) {
    return unfinished->run.trace.count > 0 ? unfinished->run.result.cost : INT64_MAX;
}

static int by_number_then_cost(const void *left, const void *right) {
    const Unfinished *a = left;
    const Unfinished *b = right;
    if (a->number != b->number)
        return a->number - b->number;
    return (best_cost(a) > best_cost(b)) - (best_cost(a) < best_cost(b));
}

UnfinishedRuns unfinished_runs(Arena *arena, const Results *results) {
    UnfinishedRuns all = {0};
    const Strings paths = list_folder(arena, results->folder, UNFINISHED_PATTERN);
    FOR_EACH (path, paths) {
        const Snapshot snapshot = read_snapshot(arena, results, *path);
        FOR_EACH (unfinished, snapshot.pending)
            if (unfinished->is_running || unfinished->run.trace.count > 0)
                *PUSH(arena, all) = *unfinished;
    }
    if (all.count == 0)
        return all;
    qsort(all.items, (size_t)all.count, sizeof(Unfinished), by_number_then_cost);
    int kept = 1;
    for (int i = 1; i < all.count; i++) {
        if (all.items[i].number != all.items[kept - 1].number)
            all.items[kept++] = all.items[i];
        else if (all.items[i].is_running)
            all.items[kept - 1].is_running = true;
    }
    all.count = kept;
    return all;
}

void unfinished_remove_outdated(const Results *results) {
    Arena arena = {0};
    const Strings paths = list_folder(&arena, results->folder, UNFINISHED_PATTERN);
    FOR_EACH (path, paths) {
        const Snapshot snapshot = read_snapshot(&arena, results, *path);
        if (snapshot.is_ours && !snapshot.is_running && snapshot.pending.count + snapshot.strangers == 0)
            unlink(*path);
    }
    arena_release(&arena);
}
