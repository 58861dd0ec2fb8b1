/* One run as a worker sees it, and the two ways to carry it out. */
#ifndef RUN_JOB_H
#define RUN_JOB_H

#include "store/run.h"

#include <stdatomic.h>

typedef struct {
    Arena *arena; /* for the run's result */
    const Plan *plan;
    int cell;
    uint64_t seed;
    const char *folder, *kernel;
    const atomic_bool *abandoned; /* when set, stop soon; the result is thrown away */
} Job;

/* Each fills `run`. False means that the harness itself failed, not the solver under test. */
bool run_own_solver(const Job *job, Run *run, qap_error *error);
bool run_other_solver(const Job *job, Run *run, qap_error *error);

/* The command of another solver, with every placeholder filled. */
Strings job_arguments(const Job *job);

#endif
