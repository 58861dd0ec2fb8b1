/* One task of a Slurm submission. */
#ifndef WORKFLOW_TASK_H
#define WORKFLOW_TASK_H

#include "run/workers.h"

/* The results folder is the one that holds the submission. */
bool task_run(Arena *arena, const char *submission, int index, Execution execution, qap_error *error);

#endif
