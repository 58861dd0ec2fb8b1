/* A submission is a folder under RESULTS/slurm with the plan as it was then, and each task's runs. */
#ifndef SLURM_SUBMISSION_H
#define SLURM_SUBMISSION_H

#include "run/queue.h"

#define SUBMISSIONS_FOLDER "slurm"

typedef struct {
    int task;
    Identity cell;
    uint64_t seed;
} TaskRun;

typedef LIST(TaskRun) TaskRuns;

/* Returns the new folder's absolute path, or NULL. */
const char *submission_create(Arena *arena, const char *results_folder, const Plan *plan, const Queue *tasks,
                              int task_count, qap_error *error);
bool submission_read(Arena *arena, const char *submission, TaskRuns *runs, qap_error *error);

/* Where its jobs may be, with commas between; the local cluster has an empty name. */
const char *submission_clusters(Arena *arena, const char *submission);
bool submission_set_cluster(Arena *arena, const char *submission, const char *cluster, qap_error *error);

/* Slurm knows a submission's jobs by this name, so their numbers need no record. */
const char *submission_job_name(Arena *arena, const char *submission);

#endif
