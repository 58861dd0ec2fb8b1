/* The append-only record of finished runs: one file for each writing process. */
#ifndef STORE_JOURNAL_H
#define STORE_JOURNAL_H

#include "solver/run.h"
#include "system/record.h"

#include <pthread.h>
#include <stdio.h>

#define JOURNAL_PATTERN "journal-*.tsv"
static const FileKind JOURNAL_KIND = {"qapbench-journal", 1};

typedef struct {
    const char *path;
    const Provenance *provenance;
    int file; /* made with the first run, so that an idle command leaves nothing */
    int failure_code;
    pthread_mutex_t mutex;
} Journal;

void journal_open(Journal *journal, Arena *arena, const char *folder, const Provenance *provenance);

/* Safe from several threads. The run survives kill -9 once this returns, and a power cut after
 * journal_sync. After one failure, such as the deletion of the file, nothing more is written. */
bool journal_append(Journal *journal, const Run *run);
void journal_sync(Journal *journal);

/* Reports the first failure to write. */
bool journal_close(Journal *journal, qap_error *error);

/* False for a user's file that only has a journal's name. */
bool journal_is_ours(const char *path);

typedef struct {
    Arena *arena;
    /* Sees a run's identity, seed and provenance. Returns the size that it must have, or 0 to pass it over.
     */
    int (*want)(void *context, const Run *run);
    /* Gets the run that was last wanted, unless it is damaged. */
    void (*take)(void *context, Run *run);
    void *context;
    int damaged, first_damaged_line; /* output */
} JournalVisitor;

/* Reads and closes `file`. Fails only for a newer format. */
bool journal_read(FILE *file, const char *path, JournalVisitor *visitor, qap_error *error);

/* A run, and where it was made, as records. */
void run_record_write(RecordWriter *writer, const Run *run);

/* A reader looks at the run's identity and seed first, and reads the rest only if it wants the run. */
void run_record_read_key(RecordReader *in, Run *run);
void run_record_read_rest(RecordReader *in, Arena *arena, int n, Run *run);

/* The first records of a journal. */
void run_record_write_journal_start(RecordWriter *writer, const Provenance *provenance);

#endif
