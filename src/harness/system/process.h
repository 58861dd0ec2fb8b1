/* Running other programs, never through a shell. */
#ifndef SYSTEM_PROCESS_H
#define SYSTEM_PROCESS_H

#include "base/arena.h"

#include <sys/types.h>

/* Exit statuses, as a shell gives them. */
enum { CANNOT_RUN = 127, SIGNAL_BASE = 128 };

typedef struct {
    const char *program; /* a path */
    const char *const *arguments;
    const char *const *environment; /* NULL for our own */
    const char *folder;             /* NULL for the current one */
    const char *input;              /* a file for its standard input, or NULL */
    int output, errors;             /* file descriptors */
    bool own_session;               /* and so its own process group */
    long cpu_limit;                 /* seconds for each process, or 0 */
} Launch;

/* The child is killed if the calling thread dies. Returns -1 on failure. */
pid_t process_start(const Launch *launch);

/* The exit status, or 128 + the signal. */
int process_wait(pid_t child);

/* Leaves the child to be waited for, so that its number is not reused meanwhile. */
bool process_has_ended(pid_t child);

/* NULL for a variable that is unset or empty. */
const char *environment_value(const char *name);

/* The absolute path of a program on PATH, or NULL. */
const char *find_program(Arena *arena, const char *name);

const char *running_program(Arena *arena);

typedef struct {
    int status;
    const char *output, *errors; /* without trailing white space */
} Captured;

/* Runs a program from PATH to its end. A missing program has status 127. */
Captured process_capture(Arena *arena, const char *folder, const char *const *arguments);

/* As process_capture, in `environment`. If `last_words` is not NULL, the program and its children are killed
 * as soon as they write that to standard error. */
Captured process_capture_until(Arena *arena, const char *const *arguments, const char *const *environment,
                               const char *last_words);

#endif
