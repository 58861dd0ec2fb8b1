#include "analysis/analysis.h"

Analysis analysis_of(Arena *arena, const Results *results) {
    Study *study = NEW(arena, Study, 1);
    *study = study_of(arena, results);
    Analysis analysis = {.study = study,
                         .aggregates = aggregates_of(study),
                         .reversal.column = -1,
                         .winner.variant = NO_WINNER};
    if (study->plan->variants.count > 1) {
        Ablation *ablation = NEW(study->arena, Ablation, 1);
        *ablation = ablation_of(study);
        analysis.ablation = ablation;
        analysis.pairs = pairs_of(study, ablation);
        analysis.reversal = reversal_of(study);
        analysis.imbalance = imbalance_of(study);
        analysis.effects = effects_of(study);
        analysis.winner = winner_of(study, ablation);
    }
    analysis.standings = standings_of(study, analysis.ablation);
    return analysis;
}
