#include "store/signatures.h"

#include "store/inputs.h"
#include "store/plan_file.h"
#include "system/files.h"

#include <string.h>
#include <sys/stat.h>

enum { START_BYTES = 2048 };

/* Copying a folder shuffles the times of its files by about this much. */
static const double COPYING_SECONDS = 0.02;

#define PAGE_START                                                                                           \
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\""

typedef struct {
    const char *name, *start, *other_start;
} Signature;

static const Signature RESULT_FILES[] = {
    {PLAN_FILE, "qapbench-plan", NULL},
    {"runs.csv", "instance,n,variant,seed,status,cost,", NULL},
    {"checkpoints.csv", "instance,variant,seed,checkpoint,cost", NULL},
    {"unfinished.csv", "instance,variant,seed,state,cost,", NULL},
    {"summary.csv", "instance,variant,checkpoint,runs,planned,", NULL},
    {"table.csv", "instance,variant,statistic,", NULL},
    {"table.md", "| instance | statistic |", "| instance | variant | statistic |"},
    {"table.tex", "% Needs \\usepackage{booktabs}.", NULL},
    {"gaps.csv", "instance,group,best_known,variant,", NULL},
    {"gaps.md", "| instance | best known |", NULL},
    {"gaps.tex", "% Needs \\usepackage{booktabs}.", NULL},
    {"comparison.csv", "instance,variant,checkpoint,statistic,ours,", NULL},
    {"stats.csv", "instance,variant,baseline,runs,", NULL},
    {"checkpoint-stats.csv", "checkpoint,instance,variant,baseline,", NULL},
    {"ranks.csv", "variant,mean_rank,mean_gap_percent,", NULL},
    {"pairs.csv", "variant,other,p_value,", NULL},
    {"targets.csv", "instance,variant,target,target_source,", NULL},
    {"layouts.csv", "instance,variant,seed,cost,firm,site", NULL},
    {"provenance.csv", "runs,date,version,commit,", NULL},
    {"report.html", PAGE_START, NULL}};

Strings signatures_result_names(Arena *arena) {
    Strings names = {0};
    strings_add(arena, &names, FROZEN_SPEC_FILE);
    for (int i = 0; i < COUNT_OF(RESULT_FILES); i++)
        strings_add(arena, &names, RESULT_FILES[i].name);
    return names;
}

static const char *start_of(Arena *arena, const char *path) {
    char *start = NEW(arena, char, START_BYTES + 1);
    FILE *file = fopen(path, "re");
    if (file) {
        start[fread(start, 1, START_BYTES, file)] = '\0';
        fclose(file);
    }
    return start;
}

static bool starts_with(const char *text, const char *start) {
    return start && strncmp(text, start, strlen(start)) == 0;
}

/* A user's copy of a script names another chart inside. */
static bool is_chart_script(Arena *arena, const char *path) {
    const char *naming = string_format(arena, "\nname = '%s'\ndata = name.'.dat'\n", path_stem(arena, path));
    return strstr(start_of(arena, path), naming) != NULL;
}

static bool is_chart_file(Arena *arena, const char *path) {
    const char *start = start_of(arena, path);
    if (path_has_extension(path, "gp"))
        return is_chart_script(arena, path);
    if (path_has_extension(path, "dat"))
        return starts_with(start, "# index 0: ") || starts_with(start, "evaluations raw_y");
    const char *script =
        path_join(arena, path_folder(arena, path), string_format(arena, "%s.gp", path_stem(arena, path)));
    if (path_has_extension(path, "png"))
        return starts_with(start, "\x89PNG") && is_chart_script(arena, script);
    if (path_has_extension(path, "pdf"))
        return starts_with(start, "%PDF") && is_chart_script(arena, script);
    /* Only the SVG of a chart is kept in git. */
    return strstr(start, "Produced by GNUPLOT") &&
           (strstr(start, "viewBox=\"0 0 800 ") || is_chart_script(arena, script));
}

static bool is_frozen_spec(Arena *arena, const char *path) {
    const char *stored = plan_stored_spec_text(arena, path_folder(arena, path));
    const char *text = read_file(arena, path, NULL);
    return stored && text && strcmp(stored, text) == 0;
}

static bool matches(Arena *arena, const char *path) {
    const char *name = path_name(path);
    for (int i = 0; i < COUNT_OF(RESULT_FILES); i++) {
        if (strcmp(name, RESULT_FILES[i].name) != 0)
            continue;
        const char *start = start_of(arena, path);
        return starts_with(start, RESULT_FILES[i].start) || starts_with(start, RESULT_FILES[i].other_start);
    }
    if (strcmp(name, FROZEN_SPEC_FILE) == 0)
        return is_frozen_spec(arena, path);
    if (strcmp(name, INPUTS_FILE) == 0)
        return starts_with(start_of(arena, path), INPUTS_KIND.name);
    if (path_has_extension(path, "sln"))
        return true;
    if (path_has_extension(path, "json"))
        return strstr(start_of(arena, path), "\"suite\": \"QAP\",\n  \"function_id\"") != NULL;
    if (path_has_extension(path, "html"))
        return starts_with(start_of(arena, path), PAGE_START);
    return is_chart_file(arena, path);
}

bool signature_matches(const char *path) {
    Arena arena = {0};
    const bool matched = matches(&arena, path);
    arena_release(&arena);
    return matched;
}

static double changed_at(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return 0;
    return (double)status.st_mtim.tv_sec + 1e-9 * (double)status.st_mtim.tv_nsec;
}

static bool is_table_or_solution(const char *path) {
    static const char *const extensions[] = {"csv", "md", "tex", "sln"};
    for (int i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(path, extensions[i]))
            return true;
    return false;
}

/* A report ends with its page, so a table that is newer was changed by someone else. */
bool signature_is_enough(const char *path) {
    if (!is_table_or_solution(path))
        return true;
    Arena arena = {0};
    const double reported = changed_at(path_join(&arena, path_folder(&arena, path), "report.html"));
    arena_release(&arena);
    return changed_at(path) <= reported + COPYING_SECONDS;
}
