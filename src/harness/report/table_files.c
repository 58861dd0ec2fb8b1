#include "report/table_files.h"

#include "report/formats.h"
#include "report/gaps_table.h"
#include "report/layouts_table.h"
#include "report/new_bests.h"
#include "report/run_files.h"
#include "report/summaries.h"
#include "report/unfinished_table.h"
#include "store/owned_files.h"

/* A grid may have a million points, and nobody prints those. */
enum { MOST_PRINTED_VARIANTS = 200 };

bool write_table_files(const Contents *contents, const char *folder, qap_error *error) {
    const Analysis *analysis = contents->analysis;
    const Study *study = analysis->study;
    const Table exact = checkpoint_table(study, analysis->aggregates, FOR_PROGRAMS);
    const Table rounded = checkpoint_table(study, analysis->aggregates, FOR_READERS);
    const Table gaps = gaps_for_programs(study, &analysis->standings);
    const Table side_by_side =
        gaps_for_readers(study, &analysis->standings, (GapsView){.most_variants = MOST_PRINTED_VARIANTS});
    const UnfinishedRuns stopped = unfinished_runs(study->arena, study->results);
    const Table unfinished = unfinished_table(study->arena, study->plan, &stopped);
    const Table layouts = layouts_table(study);
    const bool is_for_print = study->plan->chart_style != STYLE_SCREEN;
    const struct {
        const char *name;
        const Table *table;
        void (*render)(FILE *, const Table *);
    } files[] = {{"summary.csv", &contents->summary, table_as_csv},
                 {"table.csv", &exact, table_as_csv},
                 {"table.md", &rounded, table_as_markdown},
                 {"table.tex", &rounded, table_as_latex},
                 {"gaps.csv", &gaps, table_as_csv},
                 {"gaps.md", &side_by_side, table_as_markdown_parts},
                 {"gaps.tex", &side_by_side, is_for_print ? table_as_wide_latex_parts : table_as_latex_parts},
                 {"comparison.csv", &contents->comparison, table_as_csv},
                 {"stats.csv", &contents->stats, table_as_csv},
                 {"checkpoint-stats.csv", &contents->checkpoint_stats, table_as_csv},
                 {"ranks.csv", &contents->ranks, table_as_csv},
                 {"pairs.csv", &contents->pairs, table_as_csv},
                 {"unfinished.csv", &unfinished, table_as_csv},
                 {"targets.csv", &contents->targets, table_as_csv},
                 {"layouts.csv", &layouts, table_as_csv},
                 {"provenance.csv", &contents->provenance, table_as_csv}};
    for (int i = 0; i < COUNT_OF(files); i++) {
        /* A table left from an earlier spec would pass for a result of this one. */
        if (files[i].table->columns.count == 0)
            owned_remove(path_join(study->arena, folder, files[i].name));
        else if (!table_save(files[i].table, folder, files[i].name, files[i].render, error))
            return false;
    }
    if (!write_runs(study, folder, error) || !write_checkpoints(study, folder, error))
        return false;
    return write_new_bests(study, folder, error);
}
