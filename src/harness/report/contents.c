#include "report/contents.h"

#include "report/grid_answers.h"
#include "report/grid_tables.h"
#include "report/summaries.h"
#include "report/verdict_tables.h"

#include <math.h>

Contents contents_of(const Analysis *analysis) {
    const Study *study = analysis->study;
    Contents contents = {.analysis = analysis,
                         .findings = {.cautions = cautions_of(analysis),
                                      .opening = effect_answers(analysis),
                                      .answers = answers_of(analysis),
                                      .warnings = warnings_of(analysis)},
                         .summary = summary_table(study, analysis->aggregates),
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
