/* A file of the source tree that a binary carries. scripts/embed.sh makes tables of them. */
#ifndef BASE_EMBEDDED_FILE_H
#define BASE_EMBEDDED_FILE_H

#include <stddef.h>

/* A table ends with a NULL name. */
typedef struct {
    const char *name;
    const char *text;
} EmbeddedFile;

#endif
