/* Published values, from a CSV file as a spreadsheet saves it. */
#include "base/words.h"
#include "catalogue/catalogue.h"
#include "layout/grid.h"
#include "layout/names.h"
#include "spec/expansion.h"
#include "spec/spec.h"
#include "store/inputs.h"
#include "system/cell_number.h"
#include "system/files.h"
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
    int row;
    qap_error *error; /* the first mistake; reading goes on to the end of its row */
    bool has_failed;
    /* Both are of the row before, since a merged cell is saved only once. */
    const char *instance;
    const char *algorithm;
    Strings strangers; /* names that neither the spec nor the catalogue knows */
    Strings unused;    /* catalogue instances outside the spec */
} Reading;

static bool find_header(Reading *reading) {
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
    return grid_mistake(grid, 0, 0, reading->error,
                        "found no header; it needs the columns instance, algorithm and gap_percent, or "
                        "instance, iteration, and average or best");
}

static const char *text_of(const Reading *reading, int column) {
    return grid_cell(&reading->grid, reading->row, reading->fields[column]);
}

static void reject(Reading *reading, int column, const char *reason) {
    if (!reading->has_failed)
        (void)grid_mistake(&reading->grid, reading->row, reading->fields[column], reading->error, "%s",
                           reason);
    reading->has_failed = true;
}

static void remember(Arena *arena, Strings *names, const char *name) {
    if (names->count < MOST_PUBLISHED && strings_find(names, name) < 0)
        strings_add(arena, names, name);
}

static int instance_of_row(Reading *reading) {
    Plan *plan = reading->plan;
    const char *name = text_of(reading, INSTANCE);
    const bool has_label = *text_of(reading, CHECKPOINT) || *text_of(reading, ALGORITHM);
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
static double part_of(Reading *reading, int column, const char *text, LoneMark mark) {
    Number number;
    if (reading->has_failed || cell_is_blank(text) || same_word(text, "#N/A"))
        return NAN;
    reading->has_failed = !grid_number(&reading->grid, reading->row, reading->fields[column], text, mark,
                                       &number, reading->error);
    return reading->has_failed ? NAN : number.real;
}

static double value_of(Reading *reading, int column, LoneMark mark) {
    return part_of(reading, column, text_of(reading, column), mark);
}

/* Gives a cost as the search counts it. */
static double cost_of(Reading *reading, int column, LoneMark mark, const PlanInstance *instance) {
    const double figure = value_of(reading, column, instance->unit.decimals > 0 ? MARK_IN_DOUBT : mark);
    return (double)cost_of_figure(instance->unit, figure);
}

/* A gap becomes a cost, so that one measured from another best-known cost compares with ours. */
static double cost_or_gap(Reading *reading, double cost, int column, const PlanInstance *instance) {
    const char *cell = text_of(reading, column);
    const char *digits = string_copy(&reading->plan->arena, cell, strcspn(cell, "%"));
    const double gap = part_of(reading, column, digits, MARK_IS_DECIMAL);
    if (isnan(gap) || !isnan(cost))
        return cost;
    if (fabs(gap) > LARGEST_GAP)
        reject(reading, column, "this looks like a cost, not a gap in percent; name the column average");
    double origin = cost_of(reading, BEST_KNOWN, MARK_GROUPS, instance);
    if (isnan(origin) && !instance->has_best_known)
        reject(reading, column, "a gap needs the cost that it was measured from; add a column best_known");
    if (isnan(origin))
        origin = (double)instance->best_known;
    return origin + fabs(origin) * gap / 100;
}

/* Hits may be written as 7/10. */
static void read_hits(Reading *reading, const PlanInstance *instance, Published *published) {
    const char *hits = text_of(reading, HITS);
    const char *slash = is_digit(*hits) ? strchr(hits, '/') : NULL;
    if (slash)
        hits = string_copy(&reading->plan->arena, hits, (size_t)(slash - hits));
    published->hits = part_of(reading, HITS, hits, MARK_IS_DECIMAL);
    published->runs =
        slash ? part_of(reading, HITS, slash + 1, MARK_IS_DECIMAL) : value_of(reading, RUNS, MARK_IS_DECIMAL);
    if (published->hits < 0 || published->hits > published->runs)
        reject(reading, HITS, "hits must be from 0 to the number of runs");
    /* Hits of a higher cost say nothing about hits of ours. */
    const double origin = cost_of(reading, BEST_KNOWN, MARK_GROUPS, instance);
    if (instance->has_best_known && origin > (double)instance->best_known && published->hits > 0)
        published->hits = NAN;
}

static void read_figures(Reading *reading, Published *published) {
    const PlanInstance *instance = &reading->plan->instances.items[published->instance];
    int last = 0;
    for (int column = 0; column < COLUMN_COUNT; column++)
        last = MAX(last, reading->fields[column]);
    if (!reading->has_failed)
        reading->has_failed = !grid_check_split(&reading->grid, reading->row, last, reading->error);
    published->checkpoint = value_of(reading, CHECKPOINT, MARK_IN_DOUBT);
    if (isnan(published->checkpoint) && reading->fields[CHECKPOINT] != ABSENT)
        reject(reading, CHECKPOINT, "the checkpoint is not a number; correct the cell");
    const double average = cost_of(reading, AVERAGE, MARK_IN_DOUBT, instance);
    const double best = cost_of(reading, BEST, MARK_GROUPS, instance);
    published->average = cost_or_gap(reading, average, GAP, instance);
    published->best = cost_or_gap(reading, best, BEST_GAP, instance);
    read_hits(reading, instance, published);
    const double seconds = value_of(reading, SECONDS, MARK_IN_DOUBT);
    const double minutes = value_of(reading, MINUTES, MARK_IS_DECIMAL);
    published->seconds = isnan(seconds) ? SECONDS_PER_MINUTE * minutes : seconds;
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

static void read_row(Reading *reading) {
    Plan *plan = reading->plan;
    const char *algorithm = text_of(reading, ALGORITHM);
    if (strlen(algorithm) > LONGEST_LAYOUT_NAME)
        reject(reading, ALGORITHM, "the algorithm's name is too long; shorten it");
    if (*algorithm)
        reading->algorithm = name_of_cell(&plan->arena, algorithm);
    Published published = {.instance = instance_of_row(reading), .algorithm = reading->algorithm};
    if (published.instance < 0)
        return;
    if (plan->published.count == MOST_PUBLISHED)
        reject(reading, INSTANCE,
               string_format(&plan->arena,
                             "references have a limit of %d rows for the spec's instances; remove some",
                             MOST_PUBLISHED));
    read_figures(reading, &published);
    unify_spelling(plan, &published);
    if (is_repeat(plan, &published))
        reject(reading, INSTANCE, "duplicate row for this instance, algorithm and checkpoint; keep one");
    if (!reading->has_failed)
        *PUSH(&plan->arena, plan->published) = published;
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
    Reading reading = {.plan = plan, .error = error, .instance = "", .algorithm = unnamed};
    Reader reader = {.arena = &plan->arena};
    if (!grid_parse(&reader, path, text, &reading.grid, error) || !find_header(&reading))
        return false;
    reading.grid.has_unlike_columns = true;
    choose_columns(reading.fields);
    const char *unit = grid_cell(&reading.grid, LABEL, reading.fields[CHECKPOINT]);
    if (!same_word(unit, "checkpoint") && strncasecmp(unit, UNIT_NAMES[plan->unit], strlen(unit)) != 0) {
        message_warn("%s counts by %s but the checkpoints by %s, so it is left out", path, unit,
                     UNIT_NAMES[plan->unit]);
        return true;
    }
    if (!unnamed)
        reading.algorithm = *unit ? UNNAMED_ALGORITHM : path_label(&plan->arena, path);
    const int before = plan->published.count;
    for (; reading.row < reading.grid.rows.count && !reading.has_failed; reading.row++)
        read_row(&reading);
    if (!reading.has_failed)
        tell_of_unused_rows(&reading, plan->published.count - before);
    return !reading.has_failed;
}

static bool read_file_of(Expansion *expansion, const Node *node, bool one_of_several) {
    Plan *plan = expansion->plan;
    if (!expect_scalar(node, "reference", expansion->error))
        return false;
    const char *path = path_from_user(expansion->arena, expansion->folder, node->text);
    const char *text = read_text(expansion->arena, path, DOCUMENT_MAX_BYTES, expansion->error);
    if (!text)
        return at_node(node, expansion->error);
    const char *unnamed = one_of_several ? path_label(expansion->arena, path) : NULL;
    const bool ok = published_parse(plan, path, unnamed, text, expansion->error);

    inputs_add_file(&plan->arena, &plan->inputs, (InputFile){.name = node->text}, path);
    return ok;
}

bool read_published(Expansion *expansion) {
    const Node *files = expansion->keys[SPEC_REFERENCE];
    for (int i = 0; i < item_count(files); i++)
        if (!read_file_of(expansion, item_at(files, i), item_count(files) > 1))
            return false;
    return true;
}
