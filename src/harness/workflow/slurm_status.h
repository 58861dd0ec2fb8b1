#ifndef WORKFLOW_SLURM_STATUS_H
#define WORKFLOW_SLURM_STATUS_H

#include "system/strings.h"

/* A line for each live Slurm job of a results folder. */
void slurm_status_print(Arena *arena, const char *path);

#endif
