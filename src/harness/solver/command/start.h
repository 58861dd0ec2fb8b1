/* Starting a program with its output led to us. */
#ifndef SOLVER_COMMAND_START_H
#define SOLVER_COMMAND_START_H

#include "solver/command/command.h"

#include <sys/types.h>

/* A command with every placeholder filled. */
typedef struct {
    Strings arguments; /* the first is the program's path */
    const char *folder;
    const char *input; /* a path, or NULL */
    bool anytime;
    Limits limits;
} Call;

enum { STANDARD_OUTPUT, STANDARD_ERROR, STREAMS };
enum { OUR_END, ITS_END };

/* `ends` must hold -1, and the caller closes them. Returns the leader of a new session, or -1 with errno. */
pid_t start_call(const Call *call, int ends[STREAMS][2]);

#endif
