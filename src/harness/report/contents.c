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
    const UnfinishedRuns stopped = unfinished_runs(study->arena, study->results);
    Contents contents = {.analysis = analysis,
                         .findings = {.cautions = cautions_of(analysis),
                                      .opening = effect_answers(analysis),
                                      .answers = answers_of(analysis),
                                      .warnings = warnings_of(analysis)},
                         .summary = summary_table(study, analysis->aggregates),
                         .exact = checkpoint_table(study, analysis->aggregates, FOR_PROGRAMS),
                         .rounded = checkpoint_table(study, analysis->aggregates, FOR_READERS),
                         .gaps = gaps_for_programs(study, &analysis->standings),
                         .side_by_side = gaps_for_print(study, &analysis->standings),
                         .unfinished = unfinished_table(study->arena, study->plan, &stopped),
                         .layouts = layouts_table(study),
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

typedef struct {
    const char *name;
    const Table *table;
    void (*render)(FILE *, const Table *);
    /* In place of those two, for a file with a row for each run. */
    bool (*write)(const Study *study, const char *folder, qap_error *error);
} TableFile;

typedef LIST(TableFile) TableFiles;

/* Every table of a results folder. The check for users' files, archives and the audit follow this list. */
static TableFiles table_files(Arena *arena, const Contents *contents) {
    const TableFile files[] = {
        {"summary.csv", &contents->summary, table_as_csv, NULL},
        {"table.csv", &contents->exact, table_as_csv, NULL},
        {"table.md", &contents->rounded, table_as_markdown, NULL},
        {"table.tex", &contents->rounded, table_as_latex, NULL},
        {"gaps.csv", &contents->gaps, table_as_csv, NULL},
        {"gaps.md", &contents->side_by_side, table_as_markdown_parts, NULL},
        {"gaps.tex", &contents->side_by_side, table_as_latex_parts, NULL},
        {"comparison.csv", &contents->comparison, table_as_csv, NULL},
        {"stats.csv", &contents->stats, table_as_csv, NULL},
        {"checkpoint-stats.csv", &contents->checkpoint_stats, table_as_csv, NULL},
        {"ranks.csv", &contents->ranks, table_as_csv, NULL},
        {"pairs.csv", &contents->pairs, table_as_csv, NULL},
        {"effects.csv", &contents->effects, table_as_csv, NULL},
        {"levels.csv", &contents->levels, table_as_csv, NULL},
        {"winner.csv", &contents->winner, table_as_csv, NULL},
        {"unfinished.csv", &contents->unfinished, table_as_csv, NULL},
        {"targets.csv", &contents->targets, table_as_csv, NULL},
        {"layouts.csv", &contents->layouts, table_as_csv, NULL},
        {"provenance.csv", &contents->provenance, table_as_csv, NULL},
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

static bool write_table_file(const TableFile *file, const Study *study, const char *folder,
                             qap_error *error) {
    if (file->write)
        return file->write(study, folder, error);
    if (file->table->columns.count > 0)
        return table_save(file->table, folder, file->name, file->render, error);
    /* A table left from an earlier spec would pass for a result of this one. */
    owned_remove(path_join(study->arena, folder, file->name));
    return true;
}

bool write_table_files(const Contents *contents, const char *folder, qap_error *error) {
    const Study *study = contents->analysis->study;

    const TableFiles files = table_files(study->arena, contents);
    FOR_EACH (file, files)
        if (!write_table_file(file, study, folder, error))
            return false;
    return write_new_bests(study, folder, error);
}
