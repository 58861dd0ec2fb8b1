/* Finds the solutions in another solver's standard output, among prose and logs. */
#ifndef SOLVER_COMMAND_OUTPUT_H
#define SOLVER_COMMAND_OUTPUT_H

#include "solver/solver.h"

enum { MENTIONS_KEPT = 32 };

typedef struct {
    int64_t value;
    int position;             /* among the numbers of its line */
    int line_length;          /* how many those are */
    int previous_line_length; /* and on the line of numbers before */
    bool follows_prose;       /* its line comes right after one with words */
} PrintedNumber;

typedef LIST(PrintedNumber) PrintedNumbers;

typedef struct {
    const Job *job;
    Run *run;
    double seconds;
    LIST(char) line;
    PrintedNumbers plain;  /* from the lines without words, where QAPLIB's form may stand */
    PrintedNumbers series; /* since the last word */
    int last_line_length;
    bool last_line_was_prose;
    bool speaks_qaplib;
    const char *complaint; /* about the last thing that nearly was a solution */

    /* See hold_identity. */
    bool holds_identity;
    int64_t counter_next;
    bool spreads_solutions; /* over several lines */
    bool ends_with_word;

    /* A cost in the prose tells whether a permutation gives each firm's site instead. */
    int64_t mentions[MENTIONS_KEPT];
    int64_t mention_count;
    bool in_doubt;
    int *permutation;
    int *inverse;
    int64_t cost;
    int64_t inverse_cost;
} SolverOutput;

/* Also gives the run its permutation. */
SolverOutput solver_output_create(const Job *job, Run *run);

/* Records the improvements as found at `seconds`. A wrong cost in QAPLIB's form fails the run. */
void solver_output_feed(SolverOutput *output, const char *bytes, size_t size, double seconds);

/* The output of a solver that was `stopped` may end anywhere. */
void solver_output_finish(SolverOutput *output, double seconds, bool stopped);

#endif
