#ifndef RUN_PROCESS_GROUP_H
#define RUN_PROCESS_GROUP_H

#include <stdint.h>
#include <sys/types.h>

typedef struct {
    double cpu_seconds; /* children that were waited for included */
    int64_t memory_kb;  /* resident */
} Usage;

/* What all processes of a group use right now, from /proc. */
Usage group_usage(pid_t group);

#endif
