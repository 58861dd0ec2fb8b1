#include "report/contents.h"
#include "report/report.h"
#include "report/solutions.h"
#include "system/files.h"
#include "system/paths.h"
#include "workflow/audit/table_pair.h"

#include <string.h>

/* The stored tables, taken for those of one release. */
typedef struct {
    Auditor auditor; /* a copy, so that the findings can be dropped */
    Release release;
    const Analysis *analysis;
    const char *fresh_folder;
    int compared;
} Reading;

/* A copy through Windows may have added carriage returns. */
static void compare_text(const TablePair *pair) {
    const char *stored = pair->stored;
    const char *fresh = pair->fresh;
    for (int line = 1; *stored || *fresh; stored++, fresh++) {
        if (*stored == '\r' && *fresh == '\n')
            stored++;
        if (*stored != *fresh) {
            auditor_difference(pair->auditor, "%s:%d: this line is not what the runs give", pair->name, line);
            return;
        }
        if (*fresh == '\n')
            line++;
    }
}

static bool have_equal_bytes(const char *a, const char *b) {
    FILE *first = fopen(a, "re");
    FILE *second = fopen(b, "re");
    bool equal = first && second;
    for (int byte = 0; equal && byte != EOF;) {
        byte = getc_unlocked(first);
        equal = byte == getc_unlocked(second);
    }
    if (first)
        fclose(first);
    if (second)
        fclose(second);
    return equal;
}

static void compare_files(Reading *reading, const char *name, const char *stored, const char *fresh) {
    if (have_equal_bytes(stored, fresh))
        return;
    Arena arena = {0};
    size_t size = 0;
    TablePair pair = {.auditor = &reading->auditor,
                      .arena = &arena,
                      .release = reading->release,
                      .analysis = reading->analysis,
                      .name = name};
    pair.stored = read_file(&arena, stored, &size);
    pair.fresh = read_file(&arena, fresh, NULL);
    if (!pair.stored || !pair.fresh || strlen(pair.stored) != size)
        auditor_difference(pair.auditor, "%s is not what the runs give", name);
    else if (path_has_extension(name, "csv"))
        compare_csv(&pair);
    else if (path_has_extension(name, "tex") && pair.release != RELEASE_THIS)
        compare_released_latex(&pair);
    else
        compare_text(&pair);
    arena_release(&arena);
}

static void miss(Reading *reading, const char *name) {
    const bool is_solution = path_has_extension(name, "sln");
    const bool was_written =
        is_solution ? reading->release != RELEASE_1_0 : release_wrote(reading->release, name);
    if (!was_written)
        return;
    if (reading->release == RELEASE_1_0 && !path_has_extension(name, "csv"))
        auditor_note(&reading->auditor, "%s is missing; it only sets table.csv for print", name);
    else
        auditor_difference(&reading->auditor, "%s is missing", name);
}

/* Returns whether there were two files to compare. */
static bool check_file(Reading *reading, const char *name) {
    Auditor *auditor = &reading->auditor;
    const char *stored = path_join(auditor->arena, auditor->results->folder, name);
    const char *fresh = path_join(auditor->arena, reading->fresh_folder, name);
    if (is_file(stored) && is_file(fresh)) {
        compare_files(reading, name, stored, fresh);
        return true;
    }
    if (is_file(stored))
        auditor_difference(auditor, "%s is stored, but the runs give no such table", name);
    if (is_file(fresh))
        miss(reading, name);
    return false;
}

/* unfinished.csv shows one moment of the runs that no aggregate counts. */
static Strings audited_tables(Arena *arena) {
    const Strings all = table_file_names(arena);
    Strings names = {0};
    FOR_EACH (name, all)
        if (strcmp(*name, "unfinished.csv") != 0)
            strings_add(arena, &names, *name);
    return names;
}

static Strings solutions_in(Arena *arena, const char *folder) {
    Strings names = list_folder(arena, path_join(arena, folder, SOLUTIONS_FOLDER), "*.sln");
    FOR_EACH (name, names)
        *name = path_join(arena, SOLUTIONS_FOLDER, path_name(*name));
    return names;
}

/* A solution stays when a later run beats it, or when the spec changes. */
static void check_solutions(Reading *reading) {
    Auditor *auditor = &reading->auditor;
    const Strings fresh = solutions_in(auditor->arena, reading->fresh_folder);
    const Strings stored = solutions_in(auditor->arena, auditor->results->folder);
    FOR_EACH (name, fresh)
        check_file(reading, *name);
    FOR_EACH (name, stored)
        if (strings_find(&fresh, *name) < 0)
            auditor_note(auditor, "%s is not from a best run of this plan; 'qapbench verify' checks it",
                         *name);
}

static bool check_files(Reading *reading, qap_error *error) {
    Arena *arena = reading->auditor.arena;
    const char *folder =
        string_format(arena, "%s/tables-%d", reading->auditor.scratch, (int)reading->release);
    reading->fresh_folder = folder;
    if (!make_folders(folder, error) || !report_tables(reading->analysis, folder, error))
        return false;
    const Strings tables = audited_tables(arena);
    FOR_EACH (name, tables)
        if (check_file(reading, *name))
            reading->compared++;
    check_solutions(reading);
    return true;
}

static bool check_as(Reading *reading, qap_error *error) {
    Results *results = reading->auditor.results;
    Arena arena = {0};
    const bool is_this = reading->release == RELEASE_THIS;
    const Analysis analysis = is_this ? analysis_of(&arena, results) : analysis_as_in_1_1(&arena, results);
    reading->analysis = &analysis;
    const bool ok = check_files(reading, error);
    reading->analysis = NULL;
    arena_release(&arena);
    return ok;
}

static void note_release(Reading *earlier, const Reading *present) {
    Arena *arena = earlier->auditor.arena;
    const Strings tables = audited_tables(arena);
    Strings corrected = {0};
    FOR_EACH (name, tables) {
        const char *then = path_join(arena, earlier->fresh_folder, *name);
        const bool is_stored = is_file(path_join(arena, earlier->auditor.results->folder, *name));
        if (is_stored && is_file(then) &&
            !have_equal_bytes(then, path_join(arena, present->fresh_folder, *name)))
            strings_add(arena, &corrected, *name);
    }
    auditor_note(&earlier->auditor, "%s wrote these tables, so they are compared with what it computed",
                 earlier->release == RELEASE_1_0 ? "1.0.0" : "1.1.0");
    if (corrected.count)
        auditor_note(&earlier->auditor, "this release corrects values in %s; 'qapbench report' rewrites them",
                     strings_join(arena, &corrected, ", "));
}

/* No table says which release wrote it, so the one that explains them best is taken. */
bool audit_tables(Auditor *auditor, qap_error *error) {
    Reading best = {.auditor = *auditor, .release = RELEASE_THIS};
    if (!check_as(&best, error))
        return false;
    Reading earlier = {.auditor = *auditor, .release = earliest_possible_release(auditor)};
    if (best.auditor.differences > auditor->differences && earlier.release != RELEASE_THIS) {
        if (!check_as(&earlier, error))
            return false;
        note_release(&earlier, &best);
        if (earlier.auditor.differences < best.auditor.differences)
            best = earlier;
    }
    *auditor = best.auditor;
    auditor_checked(auditor, "Tables: %d regenerated and compared; not report.html or the charts",
                    best.compared);
    return true;
}
