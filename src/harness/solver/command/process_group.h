#ifndef SOLVER_COMMAND_PROCESS_GROUP_H
#define SOLVER_COMMAND_PROCESS_GROUP_H

#include <stdint.h>
#include <sys/types.h>

typedef struct {
    double cpu_seconds; /* children that were waited for included */
    int64_t memory_kb;  /* resident */
} Usage;

/* A solver's group is its whole session, since wrappers such as timeout start process groups of their own. */
Usage group_usage(pid_t leader);
void group_signal(pid_t leader, int signal_number);

#endif
