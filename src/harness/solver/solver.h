/* Whatever makes runs: one of our algorithms, or another program. Specs and stored plans make solvers;
 * all other code goes through this interface. */
#ifndef SOLVER_SOLVER_H
#define SOLVER_SOLVER_H

#include "problem/instance.h"
#include "solver/run.h"
#include "system/record.h"

#include <stdatomic.h>

/* One run to be made. */
typedef struct {
    Arena *arena; /* for the run's result */
    const qap_instance *instance;
    const char *instance_file; /* a clean copy, for a solver that reads one */
    qap_budget budget;
    uint64_t seed;
    const char *kernel;
    const atomic_bool *abandoned; /* when set, stop soon; the run does not count */
    /* Shown the run so far every few milliseconds, on the solver's thread. May be NULL. */
    void (*on_poll)(const Run *run, void *context);
    void *context;
} Job;

typedef struct SolverKind SolverKind;

/* Set up for one instance. Each kind's struct starts with this. */
typedef struct {
    const SolverKind *kind;
    Strings files;          /* whose content is part of its identity */
    Strings own_parameters; /* the names that a command is given values for; empty for our algorithms */
} Solver;

struct SolverKind {
    const char *name;  /* in stored plans */
    bool counts_steps; /* and iterations */
    bool repeatable;   /* its path follows from the seed alone */
    bool uses_kernel;
    bool reads_instance_file;
    bool measures_memory;

    /* The solver's part of a run's identity. Journals are keyed by it, so its form is part of the format. */
    const char *(*identity)(const Solver *solver, Arena *arena);
    /* The part of that which the spec decides, rather than the solver's code. */
    const char *(*given)(const Solver *solver, Arena *arena);
    /* A parameter's value for runs.csv; empty if the solver has no such parameter. */
    const char *(*parameter)(const Solver *solver, Arena *arena, const char *name);
    /* What it would do, for --dry-run. */
    const char *(*describe)(const Solver *solver, const Job *job);
    /* A rough guess from the budget's counts, or INFINITY. */
    double (*estimate_seconds)(const Solver *solver, int n, const qap_budget *budget);
    /* Fails if it is no longer the solver that its identity names. */
    bool (*check_unchanged)(const Solver *solver, qap_error *error);
    /* Fills `run`. False means that the harness itself failed, not the solver under test. */
    bool (*run)(const Solver *solver, const Job *job, Run *run, qap_error *error);
    /* Its fields in a plan's record. */
    void (*write)(const Solver *solver, RecordWriter *writer);
};

#endif
