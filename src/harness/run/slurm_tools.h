/* Calling sbatch, squeue and scontrol so that all three mean the same cluster, whatever the environment says.
 */
#ifndef RUN_SLURM_TOOLS_H
#define RUN_SLURM_TOOLS_H

#include "system/process.h"

/* What sbatch says before it tries for two minutes to get into a full queue. It is stopped there. */
#define SLURM_RETRY_NOTICE "sleeping and retrying"

/* `arguments` ends with NULL. `clusters` is "" for the local one. */
Captured slurm_call(Arena *arena, const char *program, const char *clusters, const char *const *arguments);

/* Where the environment sends sbatch; "" for the local cluster. */
const char *slurm_environment_clusters(void);

#endif
