#include "system/paths.h"

#include "base/words.h"
#include "system/hash.h"
#include "system/strings.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define PLAIN_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-."

enum { LONGEST_SAFE_NAME = 80 };

const char *path_join(Arena *arena, const char *folder, const char *name) {
    const bool is_here = !*folder || strcmp(folder, ".") == 0;
    if (*name == '/' || is_here)
        return name;
    const char *separator = folder[strlen(folder) - 1] == '/' ? "" : "/";
    return string_format(arena, "%s%s%s", folder, separator, name);
}

const char *path_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return string_copy(arena, path, (size_t)MAX(slash - path, 1));
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_stem(Arena *arena, const char *path) {
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    if (!dot || dot == name)
        return name;
    return string_copy(arena, name, (size_t)(dot - name));
}

const char *path_resolved(Arena *arena, const char *path) {
    char *real = realpath(path, NULL);
    if (real) {
        const char *kept = string_format(arena, "%s", real);
        free(real);
        return kept;
    }
    if (strcmp(path_folder(arena, path), path) == 0)
        return path;
    const char *parent = path_resolved(arena, path_folder(arena, path));
    const char *name = path_name(path);
    if (strcmp(name, "..") == 0)
        return path_folder(arena, parent);
    if (!*name || strcmp(name, ".") == 0)
        return parent;
    const char *joined = path_join(arena, parent, name);
    /* Under /proc, a link to a deleted file or a pipe exists, and yet resolves no further. */
    if (strcmp(joined, path) != 0 && path_exists(joined))
        return path_resolved(arena, joined);
    return joined;
}

const char *path_relative(Arena *arena, const char *folder, const char *path) {
    const char *target = string_format(arena, "%s/", path_resolved(arena, path));
    const char *above = path_resolved(arena, folder);
    const char *way_up = "";
    while (!string_starts_with(target, string_format(arena, "%s/", above))) {
        const char *parent = path_folder(arena, above);
        if (strcmp(parent, "/") == 0 || strcmp(parent, above) == 0)
            return path_resolved(arena, path);
        above = parent;
        way_up = string_format(arena, "../%s", way_up);
    }
    const char *way = string_format(arena, "%s%s", way_up, target + strlen(above) + 1);
    return *way ? string_copy(arena, way, strlen(way) - 1) : ".";
}

const char *path_label(Arena *arena, const char *path) {
    return string_as_utf8(arena, path_stem(arena, path));
}

const char *path_absolute(Arena *arena, const char *path) {
    if (*path == '/')
        return path;
    char current[PATH_MAX];
    if (!getcwd(current, sizeof current))
        return path;
    if (strcmp(path, ".") == 0)
        return string_format(arena, "%s", current);
    return path_join(arena, current, path);
}

const char *path_below(const char *folder, const char *path) {
    if (strcmp(folder, "/") == 0)
        return path;
    if (!string_starts_with(path, folder))
        return NULL;
    const char *rest = path + strlen(folder);
    return *rest == '\0' || *rest == '/' ? rest : NULL;
}

bool path_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path_name(path), '.');
    return dot && same_word(dot + 1, extension);
}

const char *path_from_user(Arena *arena, const char *folder, const char *written) {
    const char *home = getenv("HOME");
    if (home && string_starts_with(written, "~/"))
        return path_join(arena, home, written + 2);
    const char *path = path_join(arena, folder, written);
    if (path_exists(path))
        return path;
    char *slashed = string_format(arena, "%s", path);
    for (char *at = slashed; *at; at++)
        if (*at == '\\')
            *at = '/';
    return slashed;
}

bool path_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool is_file(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    return S_ISREG(status.st_mode);
}

bool is_executable(const char *path) {
    return is_file(path) && access(path, X_OK) == 0;
}

bool is_folder(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    return S_ISDIR(status.st_mode);
}

bool same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (stat(a, &first) != 0)
        return false;
    if (stat(b, &second) != 0)
        return false;
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

const char *safe_file_name(Arena *arena, const char *text) {
    char *name = string_copy(arena, text, strnlen(text, LONGEST_SAFE_NAME));
    for (char *at = name; *at; at++)
        if (!strchr(PLAIN_CHARACTERS, *at))
            *at = '_';
    if (*name == '.' || *name == '-')
        *name = '_';
    if (*name && strcmp(name, text) == 0)
        return name;
    return string_format(arena, "%s-%08x", name, (unsigned)hash_text(text));
}

const char *shell_word(Arena *arena, const char *text) {
    if (*text && !text[strspn(text, PLAIN_CHARACTERS "/=:,+@%")])
        return text;
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputc('\'', out);
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\''", out);
        else
            fputc(*text, out);
    }
    fputc('\'', out);
    return buffer_finish(&buffer, arena);
}

const char *shell_command(Arena *arena, const Strings *words) {
    Strings quoted = {0};
    for (int i = 0; i < words->count; i++)
        strings_add(arena, &quoted, shell_word(arena, words->items[i]));
    return strings_join(arena, &quoted, " ");
}
