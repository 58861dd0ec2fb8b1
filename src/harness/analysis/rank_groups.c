#include "analysis/rank_groups.h"

static int place_of(const RankLadder *ladder, int variant) {
    for (int place = 0; place < ladder->count; place++)
        if (ladder->variants[place] == variant)
            return place;
    return -1;
}

static void mark_alike(RankLadder *ladder, const Pairs *pairs) {
    for (int i = 0; i < pairs->count; i++) {
        const int a = place_of(ladder, pairs->variant[i]);
        const int b = place_of(ladder, pairs->other[i]);
        if (a < 0 || b < 0 || pairs->contrasts[i].verdict != VERDICT_NO_EVIDENCE)
            continue;
        ladder->is_alike[a * ladder->count + b] = true;
        ladder->is_alike[b * ladder->count + a] = true;
    }
}

RankLadder rank_ladder_of(const Analysis *analysis, int most) {
    const Study *study = analysis->study;
    const int baseline = study->plan->baseline;
    LIST(int) paired = {0};
    for (int place = 0; place < analysis->ablation->ranked; place++)
        if (place < MOST_PAIRED_VARIANTS || study->ranking[place] == baseline)
            *PUSH(study->arena, paired) = study->ranking[place];
    RankLadder ladder = {.count = MIN(paired.count, most), .variants = paired.items};
    sort_by_keys(ladder.variants, paired.count, analysis->ablation->mean_ranks);
    for (int place = 0; place < paired.count; place++)
        if (place >= ladder.count && paired.items[place] == baseline)
            ladder.variants[ladder.count - 1] = baseline;
    ladder.is_alike = NEW(study->arena, bool, ladder.count *ladder.count);
    mark_alike(&ladder, &analysis->pairs);
    return ladder;
}

static bool can_join(const RankLadder *ladder, RankClique clique, int place) {
    for (int member = clique.first; member <= clique.last; member++)
        if (!ladder->is_alike[member * ladder->count + place])
            return false;
    return true;
}

RankCliques rank_cliques_of(Arena *arena, const RankLadder *ladder) {
    RankCliques cliques = {0};
    int covered = 0;
    for (int first = 0; first < ladder->count; first++) {
        RankClique clique = {first, first};
        while (clique.last + 1 < ladder->count && can_join(ladder, clique, clique.last + 1))
            clique.last++;
        if (clique.last > MAX(first, covered))
            *PUSH(arena, cliques) = clique;
        covered = MAX(covered, clique.last);
    }
    return cliques;
}

bool ranked_all_tie(const Study *study, int ranked) {
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        const double first = outcome_of(study, instance, study->ranking[0])->mean_gap;
        for (int place = 1; place < ranked; place++)
            if (fabs(outcome_of(study, instance, study->ranking[place])->mean_gap - first) > 0)
                return false;
    }
    return true;
}
