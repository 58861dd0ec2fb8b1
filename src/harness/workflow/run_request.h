/* What `qapbench run` is asked to do. */
#ifndef WORKFLOW_RUN_REQUEST_H
#define WORKFLOW_RUN_REQUEST_H

#include "run/slurm.h"
#include "run/workers.h"

typedef struct {
    const char *spec;
    Execution execution; /* a NULL folder means results/NAME */
    const char *plots;   /* NULL means the usual; see plots_folder.h */
    bool dry_run, retry_failed, on_slurm;
    int shard, shards; /* from 1; both 0 without --shard */
    SlurmOptions slurm;
} RunRequest;

#endif
