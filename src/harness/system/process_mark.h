/* Names this process among those of a cluster, whose process ids repeat from node to node. */
#ifndef SYSTEM_PROCESS_MARK_H
#define SYSTEM_PROCESS_MARK_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t machine; /* one running system, or one container in it */
    int process;
} ProcessMark;

ProcessMark process_mark_here(void);

typedef enum { PROCESS_ALIVE, PROCESS_ENDED, PROCESS_ELSEWHERE } ProcessState;
ProcessState process_mark_state(ProcessMark mark);

#endif
