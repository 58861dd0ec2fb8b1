#ifndef SYSTEM_FILES_H
#define SYSTEM_FILES_H

#include "base/arena.h"
#include "system/strings.h"

#include <stdio.h>

/* A file that appears whole or not at all. Write to `out`, then call output_commit. */
typedef struct {
    FILE *out;
    const char *path;
    const char *draft_path;
} Output;

bool output_open(Output *output, Arena *arena, const char *path, qap_error *error);
bool output_commit(Output *output, qap_error *error);
/* output_commit in two steps. After a failure the draft is gone. */
bool output_close(Output *output, qap_error *error);
bool move_draft(const char *draft, const char *path, qap_error *error);

bool write_file(const char *path, const char *bytes, size_t size, qap_error *error);
bool write_text(const char *path, const char *text, qap_error *error);

/* The bytes of one of our own files, with a NUL after them; NULL if it cannot be read. */
char *read_file(Arena *arena, const char *path, size_t *size);

/* A user's text file, decoded. NULL on failure. */
const char *read_text(Arena *arena, const char *path, size_t most_bytes, qap_error *error);

bool make_folders(const char *path, qap_error *error);
void remove_tree(const char *path);

/* A new hidden folder inside `parent`, or NULL. */
const char *make_draft_folder(Arena *arena, const char *parent, qap_error *error);

/* Removes the drafts of processes that have ended here, and those that have lain for a day. */
void remove_abandoned_drafts(const char *folder);

/* 0 for a missing file. */
double seconds_since_change(const char *path);

/* The paths in `folder` whose names match a shell pattern, sorted by their bytes. */
Strings list_folder(Arena *arena, const char *folder, const char *pattern);

/* The paths that match a shell pattern, which may start with ~. */
Strings matching_paths(Arena *arena, const char *pattern);

/* TMPDIR, or its default. */
const char *temporary_root(void);

typedef enum { LOCK_SHARED, LOCK_EXCLUSIVE } LockKind;

/* Waits for the lock file `name`. Without lock support it goes on, since no two processes write one file.
 * The result is for unlock_folder. */
int lock_folder(const char *folder, const char *name, LockKind kind);
void unlock_folder(int lock);

#endif
