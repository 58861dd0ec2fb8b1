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
 * journal_sync. After one failure nothing more is written. */
bool journal_append(Journal *journal, const Run *run);
void journal_sync(Journal *journal);

/* Reports the first failure to write. */
bool journal_close(Journal *journal, qap_error *error);

typedef struct {
    Arena *arena;
    /* Where a run belongs, or NULL to pass it over; `n` is the size that it must have. */
    const Run **(*place)(void *context, Identity cell, uint64_t seed, int *n);
    void *context;
    int damaged, first_damaged_line; /* output */
} JournalVisitor;

/* Reads and closes `file`. Fails only for a newer format. A good run is never displaced. */
bool journal_read(FILE *file, const char *path, JournalVisitor *visitor, qap_error *error);

#endif
