/* Submitting runs as a job array, with a dependent job that builds the report. */
#ifndef RUN_SLURM_H
#define RUN_SLURM_H

#include "run/slurm_jobs.h"

typedef struct {
    const char *results_folder, *plots_folder;
    const char *partition, *account, *time_limit, *memory, *kernel; /* each may be NULL */
    int cpus_per_task, max_concurrent, tasks;                       /* 0 for the default */
} SlurmOptions;

int slurm_task_count(const Plan *plan, const Queue *queue, const SlurmOptions *options);

/* The report also waits for the arrays in `live`. */
bool slurm_submit(const Plan *plan, const Queue *queue, const LiveJobs *live, const SlurmOptions *options,
                  qap_error *error);

#endif
