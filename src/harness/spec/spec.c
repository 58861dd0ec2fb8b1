#include "spec/spec.h"

#include "base/text.h"
#include "spec/expansion.h"
#include "system/paths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double LARGEST_TARGET_GAP = 1e6;
static const double NARROWEST_TABLE = 100;
static const double WIDEST_TABLE = 10000;

static bool read_heading(Expansion *expansion) {
    Plan *plan = expansion->plan;
    qap_error *error = expansion->error;
    const Node *const *keys = expansion->keys;
    if (!read_keys(expansion->root, "a spec", SPEC_KEYS, expansion->keys, error))
        return false;
    if (item_count(keys[SPEC_INSTANCES]) == 0)
        return document_mistake(expansion->root, error,
                                "the spec has no instances; add a line such as 'instances: [tai20a]'");
    if (keys[SPEC_NAME] && !read_label(keys[SPEC_NAME], "name", &plan->name, error))
        return false;
    if (!keys[SPEC_TARGET_GAP])
        return true;
    return read_number(keys[SPEC_TARGET_GAP], "target_gap", 0, 0, LARGEST_TARGET_GAP, &plan->target_gap,
                       error);
}

static bool read_charts(Expansion *expansion) {
    const Node *keys[CHARTS_KEY_COUNT];
    if (!read_keys(expansion->keys[SPEC_CHARTS], "charts", CHARTS_KEYS, keys, expansion->error))
        return false;
    const Node *node = keys[CHARTS_STYLE];
    if (!node)
        return true;
    const int style = read_choice(node, "style", CHART_STYLE_NAMES, expansion->error);
    if (style < 0)
        return false;
    expansion->plan->chart_style = (ChartStyle)style;
    return true;
}

static bool read_table_columns(const Node *list, TableOptions *tables, qap_error *error) {
    static const char *const names[] = {"gap", "hits", "time", NULL};
    bool *const chosen[] = {&tables->gap, &tables->hits, &tables->time};
    if (item_count(list) == 0)
        return document_mistake(list, error, "the list of columns is empty; give any of gap, hits and time");
    for (int i = 0; i < item_count(list); i++) {
        const Node *node = item_at(list, i);
        if (!expect_scalar(node, "a column", error))
            return false;
        const int column = read_choice(node, "column", names, error);
        if (column < 0)
            return false;
        *chosen[column] = true;
    }
    tables->are_chosen = true;
    return true;
}

static bool read_tables(Expansion *expansion) {
    TableOptions *tables = &expansion->plan->tables;
    qap_error *error = expansion->error;
    const Node *keys[TABLES_KEY_COUNT];
    if (!read_keys(expansion->keys[SPEC_TABLES], "tables", TABLES_KEYS, keys, error))
        return false;
    if (keys[TABLES_COLUMNS] && !read_table_columns(keys[TABLES_COLUMNS], tables, error))
        return false;
    if (!keys[TABLES_WIDTH])
        return true;
    return read_number(keys[TABLES_WIDTH], "width (in points)", 0, NARROWEST_TABLE, WIDEST_TABLE,
                       &tables->width, error);
}

static bool read_count(const Node *node, const char *what, int64_t most, int64_t *count, qap_error *error) {
    if (!read_whole(node, what, 0, 2, count, error))
        return false;
    if (*count > most)
        return document_mistake(node, error, "%s is out of range; use at most %d", what, (int)most);
    return true;
}

bool read_tune_keys(const Expansion *expansion, TuneKeys *tune) {
    qap_error *error = expansion->error;
    const Node *node = expansion->keys[SPEC_TUNE];
    *tune = (TuneKeys){0};
    if (!read_keys(node, "tune", TUNE_KEYS, tune->keys, error))
        return false;
    if (!tune->keys[TUNE_RUNS])
        return document_mistake(node ? node : expansion->root, error,
                                "tuning needs a number of runs; add a line such as 'tune: {runs: 3000}'");
    if (!read_count(tune->keys[TUNE_RUNS], "runs", PLAN_MAX_RUNS, &tune->runs, error))
        return false;
    const Node *seeds = tune->keys[TUNE_CONFIRMATION_SEEDS];
    return !seeds ||
           read_count(seeds, "confirmation_seeds", MOST_CONFIRMATION_SEEDS, &tune->confirmation_seeds, error);
}

static bool check_tune_keys(Expansion *expansion) {
    return !expansion->keys[SPEC_TUNE] || read_tune_keys(expansion, &(TuneKeys){0});
}

typedef bool (*Stage)(Expansion *);

static bool run_stages(Expansion *expansion, const Stage *stages, int count) {
    for (int stage = 0; stage < count; stage++)
        if (!stages[stage](expansion))
            return false;
    return true;
}

bool begin_expansion(Expansion *expansion, const char *path, const char *text, SolverPlace place, Plan *plan,
                     qap_error *error) {
    static const Stage stages[] = {read_heading,    read_charts,   read_tables,
                                   check_tune_keys, read_families, read_instances};
    *plan = (Plan){.target_gap = NAN, .build = build_digest()};
    Arena *arena = &plan->arena;
    plan->spec_path = string_format(arena, "%s", path);
    plan->spec_text = string_copy(arena, text, strlen(text));
    plan->name = path_stem(arena, plan->spec_path);
    if (!place.folder)
        place.folder = path_folder(arena, path);
    *expansion = (Expansion){.plan = plan,
                             .arena = arena,
                             .folder = path_folder(arena, path),
                             .solvers = place,
                             .root = document_parse(arena, plan->spec_path, text, error),
                             .error = error};
    return expansion->root && run_stages(expansion, stages, COUNT_OF(stages));
}

bool read_grid(Expansion *expansion) {
    static const Stage stages[] = {tell_instances_apart, read_best_known, read_groups,  read_overrides,
                                   read_dimensions,      read_exclusions, find_baseline};
    return run_stages(expansion, stages, COUNT_OF(stages));
}

bool resolve_variants(Expansion *expansion) {
    static const Stage stages[] = {read_budgets, read_checkpoints, resolve_cells, read_nightly};
    return run_stages(expansion, stages, COUNT_OF(stages));
}

bool spec_parse_at(const char *path, const char *text, SolverPlace place, Plan *plan, qap_error *error) {
    static const Stage stages[] = {read_grid,  choose_points,    make_variants, make_axes,
                                   read_seeds, resolve_variants, read_published};
    Expansion expansion;
    if (!begin_expansion(&expansion, path, text, place, plan, error))
        return false;
    return run_stages(&expansion, stages, COUNT_OF(stages));
}

bool spec_parse(const char *path, const char *text, Plan *plan, qap_error *error) {
    return spec_parse_at(path, text, (SolverPlace){0}, plan, error);
}

bool spec_load(const char *path, Plan *plan, qap_error *error) {
    *plan = (Plan){0};
    char *text = text_read(path, DOCUMENT_MAX_BYTES, error);
    if (!text)
        return false;
    const bool ok = spec_parse(path, text, plan, error);
    free(text);
    return ok;
}
