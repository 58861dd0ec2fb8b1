/* A stream into memory. */
#ifndef SYSTEM_BUFFER_H
#define SYSTEM_BUFFER_H

#include "system/strings.h"

#include <stdio.h>

typedef struct {
    FILE *out;
    char *text;
    size_t size;
} Buffer;

/* The buffer must not move while it is open. */
FILE *buffer_open(Buffer *buffer);

/* Closes the stream and returns what was written. */
char *buffer_finish(Buffer *buffer, Arena *arena);

#endif
