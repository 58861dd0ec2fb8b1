#include "analysis/study.h"
#include "report/new_bests.h"
#include "report/report.h"
#include "report/table_files.h"
#include "store/plan_file.h"
#include "system/csv_reader.h"
#include "system/files.h"
#include "workflow/audit/auditor.h"

#include <string.h>

enum { EVERY_COLUMN = 0, LONGEST_HEADER = 4096 };

/* The tables that 1.0.0 wrote. Later columns follow its own. */
typedef struct {
    const char *name;
    int columns;
} ReleasedTable;

static const ReleasedTable RELEASED_TABLES[] = {{"runs.csv", 41},           {"checkpoints.csv", 5},
                                                {"summary.csv", 12},        {"table.csv", EVERY_COLUMN},
                                                {"table.md", EVERY_COLUMN}, {"table.tex", EVERY_COLUMN},
                                                {"comparison.csv", 7},      {"stats.csv", 14},
                                                {"ranks.csv", 6},           {"targets.csv", 9},
                                                {"provenance.csv", 7}};

typedef struct {
    Auditor *auditor;
    Arena arena;
    const char *name, *stored, *fresh; /* the last two are paths */
    const ReleasedTable *released;     /* NULL unless 1.0.0 wrote it */
    int corrected;                     /* values */
} TablePair;

static const ReleasedTable *released_table(const char *name) {
    for (int i = 0; i < COUNT_OF(RELEASED_TABLES); i++)
        if (strcmp(RELEASED_TABLES[i].name, name) == 0)
            return &RELEASED_TABLES[i];
    return NULL;
}

static const char *first_line(Arena *arena, const char *folder, const char *name) {
    FILE *file = fopen(path_join(arena, folder, name), "re");
    if (!file)
        return "";
    const char *line = fgets(NEW(arena, char, LONGEST_HEADER), LONGEST_HEADER, file);
    fclose(file);
    return line ? line : "";
}

/* 'qapbench report' leaves an old plan as it is, but brings the tables up to date. */
static bool has_released_tables(Arena *arena, const char *folder) {
    const char *format_1 = string_format(arena, "%s\t1\t", PLAN_FILE_KIND.name);
    if (strncmp(first_line(arena, folder, PLAN_FILE), format_1, strlen(format_1)) != 0)
        return false;
    return !strstr(first_line(arena, folder, "runs.csv"), "time_to_best_seconds");
}

static bool is_corrected(const TablePair *pair, const char *column, const char *fresh) {
    if (!pair->released)
        return false;
    /* Runs that are not comparable get no test across instances any more. */
    if (strcmp(pair->name, "ranks.csv") == 0)
        return strcmp(column, "p_value") == 0 && !*fresh;
    if (strcmp(pair->name, "stats.csv") != 0)
        return false;
    return strcmp(column, "p_value") == 0 || strcmp(column, "p_holm") == 0 || strcmp(column, "verdict") == 0;
}

static bool compare_row(TablePair *pair, const CsvRow *header, const CsvRow *stored, const CsvRow *fresh) {
    int columns = header->fields.count;
    if (pair->released && pair->released->columns != EVERY_COLUMN)
        columns = pair->released->columns;
    if (stored->fields.count != columns) {
        auditor_difference(pair->auditor, "%s:%d: %d columns instead of %d", pair->name, stored->line,
                           stored->fields.count, columns);
        return false;
    }
    for (int column = 0; column < columns; column++) {
        const char *heading = csv_field(header, column);
        const char *old = csv_field(stored, column);
        const char *value = csv_field(fresh, column);
        if (strcmp(old, value) == 0)
            continue;
        if (fresh == header || !is_corrected(pair, heading, value)) {
            auditor_difference(pair->auditor, "%s:%d: %s is '%.80s', but the runs give '%.80s'", pair->name,
                               stored->line, heading, old, value);
            return false;
        }
        pair->corrected++;
        if (strcmp(heading, "verdict") == 0)
            auditor_note(pair->auditor, "%s:%d: the verdict '%.80s' is now '%s'", pair->name, stored->line,
                         old, value);
    }
    return true;
}

static bool is_left_out_now(const Study *study, const CsvRow *row) {
    enum { INSTANCE, VARIANT, CHECKPOINT };
    const Plan *plan = study->plan;
    const double checkpoint = number_parse(csv_field(row, CHECKPOINT)).real;
    FOR_EACH (figures, plan->published) {
        const char *instance = plan->instances.items[figures->instance].name;
        if (figures->checkpoint == checkpoint && strcmp(instance, csv_field(row, INSTANCE)) == 0)
            return !publications_at(&study->published, figures->instance, figures->algorithm, checkpoint);
    }
    return false;
}

/* 1.0.0 also compared with published values that cannot be costs. */
static void drop_false_comparisons(TablePair *pair, CsvRows *stored) {
    const Study study = study_of(&pair->arena, pair->auditor->results);
    int kept = 0;
    FOR_EACH (row, *stored)
        if (!is_left_out_now(&study, row))
            stored->items[kept++] = *row;
    if (kept < stored->count)
        auditor_note(pair->auditor,
                     "this release leaves out %d of the rows of %s, whose published values look like gaps",
                     stored->count - kept, pair->name);
    stored->count = kept;
}

static void compare_csv(TablePair *pair, const char *stored_text, const char *fresh_text) {
    CsvRows stored = {0};
    CsvRows fresh = {0};
    qap_error error;
    csv_read(&pair->arena, fresh_text, ',', &fresh, NULL);
    if (!csv_read(&pair->arena, stored_text, ',', &stored, &error)) {
        auditor_difference(pair->auditor, "%s:%s", pair->name, error.message);
        return;
    }
    if (pair->released && strcmp(pair->name, "comparison.csv") == 0)
        drop_false_comparisons(pair, &stored);
    for (int row = 0; row < MIN(stored.count, fresh.count); row++)
        if (!compare_row(pair, fresh.items, &stored.items[row], &fresh.items[row]))
            return;
    if (stored.count != fresh.count)
        auditor_difference(pair->auditor, "%s has %d lines, but the runs give %d", pair->name, stored.count,
                           fresh.count);
    if (pair->corrected)
        auditor_note(pair->auditor, "this release corrects %d value%s in %s", pair->corrected,
                     string_plural(pair->corrected), pair->name);
}

/* A copy through Windows may have added carriage returns. */
static void compare_text(const TablePair *pair, const char *stored, const char *fresh) {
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

static void compare_files(TablePair *pair) {
    if (have_equal_bytes(pair->stored, pair->fresh))
        return;
    size_t size = 0;
    const char *stored = read_file(&pair->arena, pair->stored, &size);
    const char *fresh = read_file(&pair->arena, pair->fresh, NULL);
    if (!stored || !fresh || strlen(stored) != size)
        auditor_difference(pair->auditor, "%s is not what the runs give", pair->name);
    else if (path_has_extension(pair->name, "csv"))
        compare_csv(pair, stored, fresh);
    else
        compare_text(pair, stored, fresh);
}

/* Returns whether there were two files to compare. */
static bool check_table(TablePair *pair, bool is_of_release) {
    const bool is_stored = is_file(pair->stored);
    if (!is_file(pair->fresh)) {
        if (is_stored)
            auditor_difference(pair->auditor, "%s is stored, but the runs give no such table", pair->name);
        return false;
    }
    if (is_stored) {
        compare_files(pair);
        return true;
    }
    if (!is_of_release || (pair->released && path_has_extension(pair->name, "csv")))
        auditor_difference(pair->auditor, "%s is missing", pair->name);
    else if (pair->released)
        auditor_note(pair->auditor, "%s is missing; it only sets table.csv for print", pair->name);
    return false;
}

/* unfinished.csv shows one moment of the runs that no aggregate counts. */
static bool follows_from_journals(const char *name) {
    if (strcmp(name, "unfinished.csv") == 0)
        return false;
    return path_has_extension(name, "csv") || path_has_extension(name, "md") ||
           path_has_extension(name, "tex");
}

static void check_solutions(Auditor *auditor, const char *fresh_folder, bool is_of_release) {
    Arena *arena = auditor->arena;
    const Strings fresh = list_folder(arena, path_join(arena, fresh_folder, SOLUTIONS_FOLDER), "*.sln");
    FOR_EACH (path, fresh) {
        const char *name = path_join(arena, SOLUTIONS_FOLDER, path_name(*path));
        TablePair pair = {.auditor = auditor,
                          .name = name,
                          .stored = path_join(arena, auditor->results->folder, name),
                          .fresh = *path};
        check_table(&pair, is_of_release);
        arena_release(&pair.arena);
    }
}

bool audit_tables(Auditor *auditor, qap_error *error) {
    Arena *arena = auditor->arena;
    const char *folder = auditor->results->folder;
    const char *fresh_folder = path_join(arena, auditor->scratch, "tables");
    if (!make_folders(fresh_folder, error))
        return false;
    if (!report_tables(auditor->results, fresh_folder, error))
        return false;
    const bool is_of_release = has_released_tables(arena, folder);
    if (is_of_release)
        auditor_note(auditor, "1.0.0 wrote these tables, so only its columns are compared");
    if (is_of_release && is_file(path_join(arena, folder, "stats.csv")))
        auditor_note(
            auditor,
            "p_value, p_holm and verdict of stats.csv may differ: they now come from the exact test");
    const Strings names = table_file_names(arena);
    int compared = 0;
    FOR_EACH (name, names) {
        if (!follows_from_journals(*name))
            continue;
        TablePair pair = {.auditor = auditor,
                          .name = *name,
                          .stored = path_join(arena, folder, *name),
                          .fresh = path_join(arena, fresh_folder, *name)};
        if (is_of_release)
            pair.released = released_table(*name);
        if (check_table(&pair, is_of_release))
            compared++;
        arena_release(&pair.arena);
    }
    check_solutions(auditor, fresh_folder, is_of_release);
    auditor_checked(auditor, "Tables: %d regenerated and compared; not report.html or the charts", compared);
    return true;
}
