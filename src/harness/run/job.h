/* From a plan's run to a solver's job. */
#ifndef RUN_JOB_H
#define RUN_JOB_H

#include "store/plan.h"

/* The caller adds the kernel and the flag that abandons it. */
Job job_of(Arena *arena, const Plan *plan, int run, const char *folder);

#endif
