/* The parts of `qapbench run`. */
#ifndef CLI_RUN_REQUEST_H
#define CLI_RUN_REQUEST_H

#include "cli/folders.h"
#include "run/slurm.h"

typedef struct {
    Arena *arena;
    Plan plan;
    Execution execution;
    const char *plots;
    bool dry_run, retry_failed, on_slurm;
    int shard, shards; /* from 1; both 0 without --shard */
    SlurmOptions slurm;
} RunRequest;

void print_dry_run(const RunRequest *request, const Results *results, const Queue *missing);

#endif
