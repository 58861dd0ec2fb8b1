#include "report/contents.h"

#include "report/formats.h"
#include "report/gaps_table.h"
#include "report/grid_answers.h"
#include "report/run_files.h"
#include "report/solutions.h"
#include "report/summaries.h"
#include "report/verdict_tables.h"
#include "store/owned_files.h"
#include "system/paths.h"

#include <math.h>

Contents contents_of(const Analysis *analysis) {
    const Study *study = analysis->study;

    Contents contents = {.analysis = analysis,
                         .findings = {.cautions = cautions_of(analysis),
                                      .opening = effect_answers(analysis),
                                      .answers = answers_of(analysis),
                                      .warnings = warnings_of(analysis)},
                         .summary = summary_table(study, analysis->aggregates),

                         .rounded = checkpoint_table(study, analysis->aggregates, FOR_READERS),

                         .side_by_side = gaps_for_print(study, &analysis->standings),

                         .targets = targets_table(study),
                         .provenance = provenance_table(study)};
    FOR_EACH (row, study->plan->published)
        if (!isnan(row->checkpoint) && contents.comparison.columns.count == 0)
            contents.comparison = comparison_table(study);
    if (!analysis->ablation)
        return contents;
    contents.stats = stats_table(study, analysis->ablation);
    contents.ranks = ranks_table(study, analysis->ablation, &analysis->winner);
    contents.effects = effects_table(study, &analysis->effects);
    contents.levels = levels_table(study, &analysis->effects);
    contents.winner = winner_table(study, &analysis->winner);
    contents.pairs = pairs_table(study, &analysis->pairs);
    if (study->plan->columns.count > 1)
        contents.checkpoint_stats = checkpoint_stats_table(study);
    return contents;
}

Table contents_ranking(const Contents *contents) {
    Table ranking = table_select(
        &contents->ranks, "variant,mean_gap_percent=mean gap %,mean_rank=mean rank,against_winner=standing");
    table_round(&ranking, "mean gap %", AS_GAP);
    table_round(&ranking, "mean rank", AS_COST);
    return ranking;
}

static Table exact_costs_table(const Analysis *analysis) {
    return checkpoint_table(analysis->study, analysis->aggregates, FOR_PROGRAMS);
}

static Table stopped_runs_table(const Analysis *analysis) {
    const Study *study = analysis->study;
    const UnfinishedRuns runs = unfinished_runs(study->arena, study->results);
    return unfinished_table(study->arena, study->plan, &runs);
}

/* It has one of `table`, `make` and `write`. */
typedef struct {
    const char *name;
    void (*render)(FILE *, const Table *);
    const Table *table;                      /* one that several files or the page show */
    Table (*make)(const Analysis *analysis); /* one that only this file shows */
    bool (*write)(const Study *study, const char *folder, qap_error *error); /* a row for each run */
} TableFile;

typedef LIST(TableFile) TableFiles;

/* Every table of a results folder. The check for users' files, archives and the audit follow this list. */
static TableFiles table_files(Arena *arena, const Contents *contents) {
    const TableFile files[] = {
        {"summary.csv", table_as_csv, .table = &contents->summary},
        {"table.csv", table_as_csv, .make = exact_costs_table},
        {"table.md", table_as_markdown, .table = &contents->rounded},
        {"table.tex", table_as_latex, .table = &contents->rounded},
        {"gaps.csv", table_as_csv, .make = gaps_for_programs},
        {"gaps.md", table_as_markdown_parts, .table = &contents->side_by_side},
        {"gaps.tex", table_as_latex_parts, .table = &contents->side_by_side},
        {"comparison.csv", table_as_csv, .table = &contents->comparison},
        {"stats.csv", table_as_csv, .table = &contents->stats},
        {"checkpoint-stats.csv", table_as_csv, .table = &contents->checkpoint_stats},
        {"ranks.csv", table_as_csv, .table = &contents->ranks},
        {"pairs.csv", table_as_csv, .table = &contents->pairs},
        {"effects.csv", table_as_csv, .table = &contents->effects},
        {"levels.csv", table_as_csv, .table = &contents->levels},
        {"winner.csv", table_as_csv, .table = &contents->winner},
        {"unfinished.csv", table_as_csv, .make = stopped_runs_table},
        {"targets.csv", table_as_csv, .table = &contents->targets},
        {"layouts.csv", table_as_csv, .make = layouts_table},
        {"provenance.csv", table_as_csv, .table = &contents->provenance},
        {"runs.csv", .write = write_runs},
        {"checkpoints.csv", .write = write_checkpoints},
    };
    TableFiles list = {0};
    for (int i = 0; i < COUNT_OF(files); i++)
        *PUSH(arena, list) = files[i];
    return list;
}

Strings table_file_names(Arena *arena) {
    const TableFiles files = table_files(arena, &(Contents){0});
    Strings names = {0};
    FOR_EACH (file, files)
        strings_add(arena, &names, file->name);
    return names;
}

static bool write_table_file(const TableFile *file, const Analysis *analysis, const char *folder,
                             qap_error *error) {
    const Study *study = analysis->study;
    if (file->write)
        return file->write(study, folder, error);
    const Table table = file->make ? file->make(analysis) : *file->table;
    if (table.columns.count > 0)
        return table_save(&table, folder, file->name, file->render, error);
    /* A table left from an earlier spec would pass for a result of this one. */
    owned_remove(path_join(study->arena, folder, file->name));
    return true;
}

bool write_table_files(const Contents *contents, const char *folder, qap_error *error) {
    const Study *study = contents->analysis->study;

    const TableFiles files = table_files(study->arena, contents);
    FOR_EACH (file, files)
        if (!write_table_file(file, contents->analysis, folder, error))
            return false;
    return write_new_bests(study, folder, error);
}
