/* Another program as a solver. */
#ifndef SOLVER_COMMAND_COMMAND_H
#define SOLVER_COMMAND_COMMAND_H

#include "solver/solver.h"

/* 0 means no limit. */
typedef struct {
    double cpu_seconds;
    double wall_seconds;
    double memory_mb;
} Limits;

/* In `arguments` and `input`, only {instance} and {seed} are left to fill in. */
typedef struct {
    Solver solver;
    const char *program;
    const char *folder;
    uint64_t digest; /* of the contents of the solver's files */
    uint64_t stamp;  /* of their sizes and times when the digest was taken, or 0 */
    Strings arguments;
    Strings values;    /* of the solver's own parameters */
    const char *input; /* the file on its standard input; empty for none */
    bool anytime;
    Limits limits;
} CommandSolver;

extern const SolverKind COMMAND_SOLVER;

CommandSolver *command_solver_create(Arena *arena);

bool command_digest(const Strings *files, uint64_t *digest, qap_error *error);
uint64_t command_stamp(const Strings *files);

#endif
