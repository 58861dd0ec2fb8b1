/* Calling sbatch, squeue and scontrol so that all three mean the same cluster, whatever the environment says.
 */
#ifndef SLURM_TOOLS_H
#define SLURM_TOOLS_H

#include "slurm/options.h"
#include "system/process.h"

/* `arguments` ends with NULL. `clusters` is "" for the local one. */
Captured slurm_call(Arena *arena, const char *program, const char *clusters, const char *const *arguments);

/* Submitting one job of a submission. */
typedef struct {
    const char *submission;
    const char *script;     /* a file name */
    const char *log;        /* a file name, in which sbatch expands % */
    const char *command;    /* qapbench's arguments, as a shell reads them */
    const char *folder;     /* in which the command starts; may be NULL */
    const char *dependency; /* may be NULL */
    Strings arguments;      /* for this job alone */
    const char *cluster;    /* those to choose from, and afterwards the chosen one */
    const char *id;         /* set on success */
    bool over_job_limit;    /* may be set on failure */
} BatchJob;

bool slurm_sbatch(Arena *arena, BatchJob *job, const SlurmOptions *options, qap_error *error);

#endif
