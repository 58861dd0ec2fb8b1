#include "spec/published.h"

#include "base/words.h"
#include "catalogue/catalogue.h"
#include "layout/grid.h"
#include "layout/names.h"
#include "system/message.h"
#include "system/paths.h"

#include <math.h>
#include <string.h>

enum {
    INSTANCE,
    ALGORITHM,
    CHECKPOINT,
    AVERAGE,
    BEST,
    GAP,
    BEST_GAP,
    BEST_KNOWN,
    HITS,
    RUNS,
    SECONDS,
    MINUTES,
    COLUMN_COUNT
};
enum { MOST_PUBLISHED = 10000, MOST_HEADINGS = 7, SECONDS_PER_MINUTE = 60 };
static const double LARGEST_GAP = 10000;

static const char *const HEADINGS[COLUMN_COUNT][MOST_HEADINGS] = {
    [INSTANCE] = {"instance", "problem", "name"},
    [ALGORITHM] = {"algorithm", "method"},
    [CHECKPOINT] = {"iteration", "iterations", "checkpoint", "step", "steps"},
    [AVERAGE] = {"average", "avg", "avg.", "mean"},
    [BEST] = {"best"},
    [GAP] = {"gap_percent", "mean_gap_percent", "gap", "gap (%)", "gap %", "gap percent"},
    [BEST_GAP] = {"best_gap_percent"},
    [BEST_KNOWN] = {"best_known", "best known", "bks", "bkv"},
    [HITS] = {"hits"},
    [RUNS] = {"runs"},
    [SECONDS] = {"seconds"},
    [MINUTES] = {"minutes"}};

static bool has_figures(const int *fields) {
    if (fields[INSTANCE] == ABSENT)
        return false;
    if (fields[GAP] != ABSENT)
        return true;
    if (fields[AVERAGE] == ABSENT && fields[BEST] == ABSENT)
        return false;
    const bool has_checkpoints = fields[CHECKPOINT] != ABSENT || fields[SECONDS] != ABSENT;
    return has_checkpoints || fields[ALGORITHM] != ABSENT;
}

typedef struct {
    Plan *plan;
    Grid grid;
    int fields[COLUMN_COUNT]; /* where each column stands, or ABSENT */
    /* Both are of the row before, since a merged cell is saved only once. */
    const char *instance;
    const char *algorithm;
    Strings strangers; /* names that neither the spec nor the catalogue knows */
    Strings unused;    /* catalogue instances outside the spec */
} Reading;

static bool find_header(Reading *reading, qap_error *error) {
    Grid *grid = &reading->grid;
    for (int row = 0; row < grid->rows.count; row++) {
        for (int column = 0; column < COLUMN_COUNT; column++) {
            reading->fields[column] = ABSENT;
            for (int field = grid->columns.count - 1; field >= 0; field--)
                if (word_index(grid_cell(grid, row, field), HEADINGS[column]) >= 0)
                    reading->fields[column] = field;
        }
        if (!has_figures(reading->fields))
            continue;
        for (int above = 0; above <= row; above++)
            axis_take_label(&grid->rows, 0);
        return true;
    }
    return grid_mistake(grid, 0, 0, error,
                        "found no header; it needs the columns instance, algorithm and gap_percent, or "
                        "instance, iteration, and average or best");
}

static const char *text_of(const Reading *reading, int row, int column) {
    return grid_cell(&reading->grid, row, reading->fields[column]);
}

static void remember(Arena *arena, Strings *names, const char *name) {
    if (names->count < MOST_PUBLISHED && strings_find(names, name) < 0)
        strings_add(arena, names, name);
}

static int instance_of_row(Reading *reading, int row) {
    Plan *plan = reading->plan;
    const char *name = text_of(reading, row, INSTANCE);
    const bool has_label = *text_of(reading, row, CHECKPOINT) || *text_of(reading, row, ALGORITHM);
    const bool continues = !*name && has_label;
    if (!continues)
        reading->instance = path_has_extension(name, "dat") ? path_stem(&plan->arena, name) : name;
    for (int i = 0; i < plan->instances.count; i++)
        if (is_same_name(plan->instances.items[i].name, reading->instance))
            return i;
    if (catalogue_by_name(reading->instance))
        remember(&plan->arena, &reading->unused, reading->instance);
    else
        remember(&plan->arena, &reading->strangers, reading->instance);
    return -1;
}

/* NAN for an empty cell or a word such as NA. `text` is the cell or a part of it. */
static bool read_part(Reading *reading, int row, int column, const char *text, LoneMark mark, double *value,
                      qap_error *error) {
    Number number = {.real = NAN};
    const bool is_missing = cell_is_blank(text) || same_word(text, "#N/A");
    const bool ok =
        is_missing || grid_number(&reading->grid, row, reading->fields[column], text, mark, &number, error);
    *value = number.real;
    return ok;
}

static bool read_value(Reading *reading, int row, int column, LoneMark mark, double *value,
                       qap_error *error) {
    return read_part(reading, row, column, text_of(reading, row, column), mark, value, error);
}

/* Gives a cost as the search counts it. */
static bool read_figure(Reading *reading, int row, int column, LoneMark mark, int instance, double *cost,
                        qap_error *error) {
    const CostUnit unit = reading->plan->instances.items[instance].unit;
    if (!read_value(reading, row, column, unit.decimals > 0 ? MARK_IN_DOUBT : mark, cost, error))
        return false;
    *cost = (double)cost_of_figure(unit, *cost);
    return true;
}

static bool reject(const Reading *reading, int row, int column, const char *reason, qap_error *error) {
    return grid_mistake(&reading->grid, row, reading->fields[column], error, "%s", reason);
}

/* A gap becomes a cost, so that one measured from another best-known cost compares with ours. */
static bool read_gap(Reading *reading, int row, int column, int instance, double *cost, qap_error *error) {
    const PlanInstance *described = &reading->plan->instances.items[instance];
    const char *cell = text_of(reading, row, column);
    const char *digits = string_copy(&reading->plan->arena, cell, strcspn(cell, "%"));
    double gap = NAN;
    double origin = NAN;
    if (!read_part(reading, row, column, digits, MARK_IS_DECIMAL, &gap, error))
        return false;
    if (isnan(gap) || !isnan(*cost))
        return true;
    if (fabs(gap) > LARGEST_GAP)
        return reject(reading, row, column,
                      "this looks like a cost, not a gap in percent; name the column average", error);
    if (!read_figure(reading, row, BEST_KNOWN, MARK_GROUPS, instance, &origin, error))
        return false;
    if (isnan(origin) && !described->has_best_known)
        return reject(reading, row, column,
                      "a gap needs the cost that it was measured from; add a column best_known", error);
    if (isnan(origin))
        origin = (double)described->best_known;
    *cost = origin + fabs(origin) * gap / 100;
    return true;
}

/* Hits may be written as 7/10. */
static bool read_hits(Reading *reading, int row, Published *published, qap_error *error) {
    const char *hits = text_of(reading, row, HITS);
    const char *runs = text_of(reading, row, RUNS);
    const char *slash = is_digit(*hits) ? strchr(hits, '/') : NULL;
    if (slash) {
        runs = slash + 1;
        hits = string_copy(&reading->plan->arena, hits, (size_t)(slash - hits));
    }
    if (!read_part(reading, row, HITS, hits, MARK_IS_DECIMAL, &published->hits, error))
        return false;
    const int runs_column = slash ? HITS : RUNS;
    if (!read_part(reading, row, runs_column, runs, MARK_IS_DECIMAL, &published->runs, error))
        return false;
    if (published->hits < 0 || published->hits > published->runs)
        return reject(reading, row, HITS, "hits must be from 0 to the number of runs", error);
    double origin = NAN;
    if (!read_figure(reading, row, BEST_KNOWN, MARK_GROUPS, published->instance, &origin, error))
        return false;
    /* Hits of a higher cost say nothing about hits of ours. */
    const PlanInstance *described = &reading->plan->instances.items[published->instance];
    const bool is_higher = described->has_best_known && origin > (double)described->best_known;
    if (is_higher && published->hits > 0)
        published->hits = NAN;
    return true;
}

static bool read_time(Reading *reading, int row, Published *published, qap_error *error) {
    double minutes = NAN;
    if (!read_value(reading, row, SECONDS, MARK_IN_DOUBT, &published->seconds, error))
        return false;
    if (!read_value(reading, row, MINUTES, MARK_IS_DECIMAL, &minutes, error))
        return false;
    if (isnan(published->seconds))
        published->seconds = SECONDS_PER_MINUTE * minutes;
    return true;
}

static bool read_figures(Reading *reading, int row, Published *published, qap_error *error) {
    int last = 0;
    for (int column = 0; column < COLUMN_COUNT; column++)
        last = MAX(last, reading->fields[column]);
    if (!grid_check_split(&reading->grid, row, last, error))
        return false;
    if (!read_value(reading, row, CHECKPOINT, MARK_IN_DOUBT, &published->checkpoint, error))
        return false;
    if (isnan(published->checkpoint) && reading->fields[CHECKPOINT] != ABSENT)
        return reject(reading, row, CHECKPOINT, "the checkpoint is not a number; correct the cell", error);
    if (!read_figure(reading, row, AVERAGE, MARK_IN_DOUBT, published->instance, &published->average, error))
        return false;
    if (!read_figure(reading, row, BEST, MARK_GROUPS, published->instance, &published->best, error))
        return false;
    if (!read_gap(reading, row, GAP, published->instance, &published->average, error))
        return false;
    if (!read_gap(reading, row, BEST_GAP, published->instance, &published->best, error))
        return false;
    if (!read_hits(reading, row, published, error))
        return false;
    return read_time(reading, row, published, error);
}

static bool is_repeat(const Plan *plan, const Published *published) {
    FOR_EACH (earlier, plan->published) {
        if (earlier->instance != published->instance || strcmp(earlier->algorithm, published->algorithm) != 0)
            continue;
        if (earlier->checkpoint == published->checkpoint)
            return true;
        if (isnan(earlier->checkpoint) && isnan(published->checkpoint))
            return true;
    }
    return false;
}

static bool read_algorithm(Reading *reading, int row, qap_error *error) {
    const char *name = text_of(reading, row, ALGORITHM);
    if (strlen(name) > LONGEST_LAYOUT_NAME)
        return reject(reading, row, ALGORITHM, "the algorithm's name is too long; shorten it", error);
    if (*name)
        reading->algorithm = name_of_cell(&reading->plan->arena, name);
    return true;
}

/* TABU and Tabu are one algorithm, unless both have a figure in the same place. */
static void unify_spelling(const Plan *plan, Published *published) {
    FOR_EACH (earlier, plan->published) {
        if (!is_same_name(earlier->algorithm, published->algorithm))
            continue;
        Published respelled = *published;
        respelled.algorithm = earlier->algorithm;
        if (!is_repeat(plan, &respelled))
            *published = respelled;
        return;
    }
}

static bool read_row(Reading *reading, int row, qap_error *error) {
    Plan *plan = reading->plan;
    if (!read_algorithm(reading, row, error))
        return false;
    Published published = {.instance = instance_of_row(reading, row), .algorithm = reading->algorithm};
    if (published.instance < 0)
        return true;
    if (plan->published.count == MOST_PUBLISHED)
        return grid_mistake(&reading->grid, row, 0, error,
                            "references have a limit of %d rows for the spec's instances; remove some",
                            MOST_PUBLISHED);
    if (!read_figures(reading, row, &published, error))
        return false;
    unify_spelling(plan, &published);
    if (is_repeat(plan, &published))
        return reject(reading, row, INSTANCE,
                      "duplicate row for this instance, algorithm and checkpoint; keep one", error);
    *PUSH(&plan->arena, plan->published) = published;
    return true;
}

/* Costs by checkpoint may stand beside any other columns, which are no concern of ours. Seconds are then the
 * checkpoint; beside gaps they are the time that those took. */
static void choose_columns(int *fields) {
    if (fields[AVERAGE] == ABSENT && fields[BEST] == ABSENT)
        return;
    if (fields[CHECKPOINT] == ABSENT)
        fields[CHECKPOINT] = fields[SECONDS];
    if (fields[CHECKPOINT] == ABSENT)
        return;
    for (int column = GAP; column < COLUMN_COUNT; column++)
        fields[column] = ABSENT;
}

static void tell_of_unused_rows(const Reading *reading, int used) {
    Arena *arena = &reading->plan->arena;
    const char *path = reading->grid.path;
    if (used == 0) {
        message_warn("%s has no row for any instance of the spec", path);
        return;
    }
    if (reading->strangers.count)
        message_warn("%s: rows are left out for unknown instances: %s", path,
                     strings_abridged(arena, reading->strangers));
    if (reading->unused.count)
        message_note("%s: rows are left out for instances outside the spec: %s.", path,
                     strings_abridged(arena, reading->unused));
}

bool published_parse(Plan *plan, const char *path, const char *unnamed, const char *text, qap_error *error) {
    Reading reading = {.plan = plan, .instance = "", .algorithm = unnamed};
    Reader reader = {.arena = &plan->arena};
    if (!grid_parse(&reader, path, text, &reading.grid, error) || !find_header(&reading, error))
        return false;
    reading.grid.has_unlike_columns = true;
    choose_columns(reading.fields);
    const char *unit = text_of(&reading, LABEL, CHECKPOINT);
    if (!same_word(unit, "checkpoint") && strncasecmp(unit, UNIT_NAMES[plan->unit], strlen(unit)) != 0) {
        message_warn("%s counts by %s but the checkpoints by %s, so it is left out", path, unit,
                     UNIT_NAMES[plan->unit]);
        return true;
    }
    if (!unnamed)
        reading.algorithm = *unit ? UNNAMED_ALGORITHM : path_label(&plan->arena, path);
    const int before = plan->published.count;
    for (int row = 0; row < reading.grid.rows.count; row++)
        if (!read_row(&reading, row, error))
            return false;
    tell_of_unused_rows(&reading, plan->published.count - before);
    return true;
}
