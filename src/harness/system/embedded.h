/* Files of the source tree that the binary carries; scripts/embed.sh generates the table. */
#ifndef SYSTEM_EMBEDDED_H
#define SYSTEM_EMBEDDED_H

#include <string.h>

typedef struct {
    const char *path, *text;
} EmbeddedFile;

/* Ends with a NULL path. */
extern const EmbeddedFile EMBEDDED_FILES[];

static inline const char *embedded_text(const char *path) {
    const EmbeddedFile *file = EMBEDDED_FILES;
    while (file->path && strcmp(file->path, path) != 0)
        file++;
    return file->text;
}

#endif
