#ifndef SYSTEM_PATHS_H
#define SYSTEM_PATHS_H

#include "system/strings.h"

/* An absolute `name` stands as it is. */
const char *path_join(Arena *arena, const char *folder, const char *name);
const char *path_folder(Arena *arena, const char *path);
const char *path_name(const char *path);
/* The name without its extension. */
const char *path_stem(Arena *arena, const char *path);
/* The same for naming what the file holds. A file's name may be any bytes, but this is UTF-8. */
const char *path_label(Arena *arena, const char *path);
const char *path_absolute(Arena *arena, const char *path);
/* Absolute, and without links, dots or a last slash, whether or not the file exists yet. */
const char *path_resolved(Arena *arena, const char *path);
/* The way from a folder to a file; absolute if they share only the root. */
const char *path_relative(Arena *arena, const char *folder, const char *path);
/* What follows `folder` in `path`: nothing, or a slash and more. NULL if the path does not start so. */
const char *path_below(const char *folder, const char *path);
bool path_has_extension(const char *path, const char *extension);

/* A path as a user wrote it in a file: it may start with ~ or have Windows' backslashes. */
const char *path_from_user(Arena *arena, const char *folder, const char *written);

bool path_exists(const char *path);
bool is_file(const char *path);
bool is_executable(const char *path);
bool is_folder(const char *path);
bool same_file(const char *a, const char *b);

/* A file name made from any text. Texts that had to be changed get a suffix that keeps them apart. */
const char *safe_file_name(Arena *arena, const char *text);

/* Text that a POSIX shell reads back as one word. */
const char *shell_word(Arena *arena, const char *text);
const char *shell_command(Arena *arena, const Strings *words);

#endif
