/* The files that the program carries. */
#ifndef SYSTEM_EMBEDDED_H
#define SYSTEM_EMBEDDED_H

#include "base/embedded_file.h"

#include <string.h>

extern const EmbeddedFile EMBEDDED_FILES[];

static inline const char *embedded_text(const char *name) {
    const EmbeddedFile *file = EMBEDDED_FILES;
    while (file->name && strcmp(file->name, name) != 0)
        file++;
    return file->text;
}

#endif
