/* Submitting runs as a job array, with a dependent job that builds the report. */
#ifndef SLURM_SUBMIT_H
#define SLURM_SUBMIT_H

#include "slurm/jobs.h"
#include "slurm/options.h"

bool slurm_expect_sbatch(Arena *arena, qap_error *error);

int slurm_task_count(const Plan *plan, const Queue *queue, const SlurmOptions *options);

/* The report also waits for the arrays in `live`. */
bool slurm_submit(const Plan *plan, const Queue *queue, const LiveJobs *live, const SlurmOptions *options,
                  qap_error *error);

#endif
