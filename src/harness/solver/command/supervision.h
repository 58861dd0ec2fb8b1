/* Running a program within its limits, and taking in what it prints. */
#ifndef SOLVER_COMMAND_SUPERVISION_H
#define SOLVER_COMMAND_SUPERVISION_H

#include "solver/command/command.h"

/* A command with every placeholder filled. */
typedef struct {
    Strings arguments; /* the first is the program's path */
    const char *folder;
    const char *input; /* a path, or NULL */
    bool anytime;
    Limits limits;
} Call;

bool supervise_call(const Call *call, const Job *job, Run *run, qap_error *error);

#endif
