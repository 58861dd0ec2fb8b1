#include "store/lookalikes.h"

#include "system/files.h"

#include <string.h>

enum { START_BYTES = 2048 };

#define PAGE_START                                                                                           \
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\""

/* One of these marks a folder of results or of nights, and so speaks for the files beside it. */
static const struct {
    const char *name, *start;
} LANDMARKS[] = {{"plan.tsv", "qapbench-plan"},
                 {"runs.csv", "instance,n,variant,seed,status,cost,"},
                 {"table.csv", "instance,variant,statistic,"},
                 {"trends.html", PAGE_START}};

static const char *start_of(Arena *arena, const char *path) {
    char *start = NEW(arena, char, START_BYTES + 1);
    FILE *file = is_file(path) ? fopen(path, "re") : NULL;
    if (file) {
        start[fread(start, 1, START_BYTES, file)] = '\0';
        fclose(file);
    }
    return start;
}

static bool has_landmark(Arena *arena, const char *folder) {
    for (int i = 0; i < COUNT_OF(LANDMARKS); i++) {
        const char *start = start_of(arena, path_join(arena, folder, LANDMARKS[i].name));
        if (string_starts_with(start, LANDMARKS[i].start))
            return true;
    }
    return false;
}

/* A user's copy of a script names another chart inside. */
static bool has_chart_script(Arena *arena, const char *path) {
    const char *name = path_stem(arena, path);
    const char *script = string_format(arena, "%s/%s.gp", path_folder(arena, path), name);
    const char *naming = string_format(arena, "\nname = '%s'\ndata = name.'.dat'\n", name);
    return strstr(start_of(arena, script), naming) != NULL;
}

/* Only the SVG of a chart is kept in git. Unlike gnuplot's usual one, it has no fixed width. */
static bool is_lone_chart(const char *start) {
    return strstr(start, "Produced by GNUPLOT") && strstr(start, "\n viewBox=\"0 0 800 ") &&
           !strstr(start, "\n width=");
}

static bool is_exported(const char *start) {
    return string_starts_with(start, "evaluations raw_y") ||
           strstr(start, "\"suite\": \"QAP\",\n  \"function_id\"");
}

static bool guess(Arena *arena, const char *path) {
    if (path_has_extension(path, "sln"))
        return true;
    if (has_landmark(arena, path_folder(arena, path)) || has_chart_script(arena, path))
        return true;
    const char *start = start_of(arena, path);
    return is_lone_chart(start) || is_exported(start);
}

bool looks_like_ours(const char *path) {
    Arena arena = {0};
    const bool looks_so = is_file(path) && guess(&arena, path);
    arena_release(&arena);
    return looks_so;
}
