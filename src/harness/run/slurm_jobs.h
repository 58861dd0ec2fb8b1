/* What Slurm is doing for a results folder. */
#ifndef RUN_SLURM_JOBS_H
#define RUN_SLURM_JOBS_H

#include "run/queue.h"

typedef struct {
    const char *id, *submission;
    bool is_report;
    int running;
    LIST(int) tasks; /* running or waiting */
} LiveJob;

typedef LIST(LiveJob) LiveJobs;

/* Asks squeue, unless the folder has never had a submission. */
bool slurm_live_jobs(Arena *arena, const char *folder, LiveJobs *jobs, qap_error *error);

/* Drops the runs that a live task will do. */
bool slurm_drop_queued(const LiveJobs *jobs, const Results *results, Queue *queue, qap_error *error);

#endif
