/* The end of a program's output, for the log of a failed run. */
#ifndef SOLVER_COMMAND_TAIL_H
#define SOLVER_COMMAND_TAIL_H

#include "system/strings.h"

enum { TAIL_BYTES = 1500 };

typedef struct {
    char bytes[TAIL_BYTES];
    size_t size;
} Tail;

void tail_add(Tail *tail, const char *bytes, size_t size);

/* The reason and then the tail, as one line of valid UTF-8. */
const char *tail_log(Arena *arena, const Tail *tail, const char *reason);

#endif
