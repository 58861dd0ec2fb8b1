/* The best so far of runs that are going on or were stopped. Each process keeps one file of them, which it
 * replaces every few seconds. They never enter an aggregate. */
#ifndef STORE_UNFINISHED_H
#define STORE_UNFINISHED_H

#include "store/results.h"

typedef struct {
    int number;
    bool is_running;
    Run run; /* its trace is empty if it has no solution yet */
} Unfinished;

typedef LIST(Unfinished) UnfinishedRuns;

/* For each pending run, the live attempt if there is one, with the best solution of any attempt. */
UnfinishedRuns unfinished_runs(Arena *arena, const Results *results);

/* Removes the files whose runs have all finished since. */
void unfinished_remove_outdated(const Results *results);

const char *unfinished_new_path(Arena *arena, const char *folder);

/* A file is its start, then a record for each run. */
void unfinished_write_start(RecordWriter *writer, bool is_running);
void unfinished_write_run(RecordWriter *writer, const Run *run);

#endif
