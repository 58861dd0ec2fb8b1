/* A run, and where it was made, as records. */
#ifndef STORE_RUN_RECORD_H
#define STORE_RUN_RECORD_H

#include "solver/run.h"
#include "system/record.h"

void run_record_write(RecordWriter *writer, const Run *run);

/* A reader looks at the run's identity and seed first, and reads the rest only if it wants the run. */
void run_record_read_key(RecordReader *in, Run *run);
void run_record_read_rest(RecordReader *in, Arena *arena, int n, Run *run);

/* The first records of a journal. */
void run_record_write_journal_start(RecordWriter *writer, const Provenance *provenance);

#endif
