/* Submitting runs as a job array, with a dependent job that builds the report. */
#ifndef RUN_SLURM_H
#define RUN_SLURM_H

#include "run/slurm_jobs.h"
#include "run/slurm_options.h"

int slurm_task_count(const Plan *plan, const Queue *queue, const SlurmOptions *options);

/* The report also waits for the arrays in `live`. */
bool slurm_submit(const Plan *plan, const Queue *queue, const LiveJobs *live, const SlurmOptions *options,
                  qap_error *error);

#endif
