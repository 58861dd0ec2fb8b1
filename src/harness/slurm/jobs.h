/* What Slurm is doing for a results folder. */
#ifndef SLURM_JOBS_H
#define SLURM_JOBS_H

#include "run/queue.h"

typedef struct {
    const char *id;
    const char *submission;
    const char *cluster; /* "" for the local one */
    const char *reason;  /* the gravest among its waiting tasks, as squeue spells it; "" if none waits */
    bool is_report;
    int running;
    LIST(int) tasks; /* running or waiting */
} LiveJob;

typedef LIST(LiveJob) LiveJobs;

/* Asks squeue, unless the folder has never had a submission. */
bool slurm_live_jobs(Arena *arena, const char *folder, LiveJobs *jobs, qap_error *error);

/* The same for one submission. */
bool slurm_submission_jobs(Arena *arena, const char *submission, LiveJobs *jobs, qap_error *error);

/* A line for each job with why it waits, and the remedy where waiting will not do.  */
void slurm_jobs_print(const LiveJobs *jobs);

/* Drops the runs that a live task will do. */
bool slurm_drop_queued(const LiveJobs *jobs, const Results *results, Queue *queue, qap_error *error);

/* A line for each live Slurm job of a results folder. */
void slurm_status_print(Arena *arena, const char *path);

#endif
