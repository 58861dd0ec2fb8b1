/* `qapbench tune`: a series of ordinary studies, each in a folder of its own. */
#ifndef WORKFLOW_TUNE_H
#define WORKFLOW_TUNE_H

#include "workflow/run_request.h"

typedef struct {
    RunRequest run;
    const char *command; /* qapbench's arguments, with which a Slurm job goes on */
    int after; /* the study that this job has waited for, counted from 1; 0 for the user's own command */
} TuneRequest;

bool tune_spec(Arena *arena, TuneRequest request, qap_error *error);

#endif
