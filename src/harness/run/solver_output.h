/* Reads another solver's standard output: solutions in QAPLIB's format, among lines of other text. */
#ifndef RUN_SOLVER_OUTPUT_H
#define RUN_SOLVER_OUTPUT_H

#include "problem/instance.h"
#include "store/run.h"

typedef struct {
    Arena *arena;
    const qap_instance *instance;
    Run *run;
    LIST(char) pending; /* the lines of an unfinished solution, then an unfinished line */
    int line_start;
    long numbers;
} SolverOutput;

/* Checks each complete solution, and records the improvements as found at `seconds`. A bad solution fails
 * the run. */
void solver_output_feed(SolverOutput *output, const char *bytes, size_t size, double seconds);
void solver_output_finish(SolverOutput *output, double seconds);

/* The first reason stands. */
void fail_run(Run *run, RunStatus status, const char *reason);

#endif
