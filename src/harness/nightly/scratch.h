/* A temporary folder that goes away with the program, however that ends. There is one at a time. */
#ifndef NIGHTLY_SCRATCH_H
#define NIGHTLY_SCRATCH_H

#include "system/strings.h"

/* Makes it on the first call, which must come before any thread is started. NULL on failure. */
const char *scratch_folder(Arena *arena, qap_error *error);

/* Runs a line in the shell, with all its output in the file `log`. Nothing that it starts outlives us.
 * Returns its exit status. */
int scratch_shell(const char *line, const char *folder, const char *log);

void scratch_remove(void);

#endif
