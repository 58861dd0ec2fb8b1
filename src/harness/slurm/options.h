/* What the user asks of Slurm. */
#ifndef SLURM_OPTIONS_H
#define SLURM_OPTIONS_H

#include "system/strings.h"

typedef struct {
    const char *results_folder;
    const char *plots_folder;

    /* Each may be NULL. */
    const char *partition;
    const char *account;
    const char *time_limit;
    const char *memory;
    const char *kernel;
    const char *sequel; /* qapbench's arguments for the job that follows the array, in place of the report */

    /* Each is 0 for the default. */
    int cpus_per_task;
    int max_concurrent;
    int tasks;

    const char *clusters;   /* separated by commas; NULL leaves it to the environment */
    const char *dependency; /* of the array; may be NULL */
    Strings passed;         /* further options of sbatch, each one word */
} SlurmOptions;

/* Fills `clusters`, `dependency` and `passed` from the values of --sbatch. */
bool slurm_options_pass(Arena *arena, const Strings *words, SlurmOptions *options, qap_error *error);

/* The clusters that sbatch may choose from; "" for the local one. */
const char *slurm_options_clusters(const SlurmOptions *options);

/* Where the environment sends sbatch; "" for the local cluster. */
const char *slurm_environment_clusters(void);

#endif
