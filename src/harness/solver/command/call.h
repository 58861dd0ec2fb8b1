/* One call of another program: starting it with its output led to us, measuring it and ending it. */
#ifndef SOLVER_COMMAND_CALL_H
#define SOLVER_COMMAND_CALL_H

#include "solver/command/command.h"

#include <stdint.h>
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

typedef struct {
    double cpu_seconds; /* children that were waited for included */
    int64_t memory_kb;  /* resident */
} Usage;

/* A solver's group is its whole session, since wrappers such as timeout start process groups of their own. */
Usage group_usage(pid_t leader);
void group_signal(pid_t leader, int signal_number);

/* Running a program within its limits, and taking in what it prints. */
bool supervise_call(const Call *call, const Job *job, Run *run, qap_error *error);

#endif
