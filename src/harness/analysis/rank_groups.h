/* The variants in the order of their mean ranks, and the groups that the tests do not tell apart. */
#ifndef ANALYSIS_RANK_GROUPS_H
#define ANALYSIS_RANK_GROUPS_H

#include "analysis/analysis.h"

typedef struct {
    int count;
    int *variants;
    bool *is_alike; /* for each two places: tested, with no difference found */
} RankLadder;

typedef struct {
    int first;
    int last;
} RankClique;

typedef LIST(RankClique) RankCliques;

/* Of more than `most` variants, the best are kept, and the baseline. */
RankLadder rank_ladder_of(const Analysis *analysis, int most);

/* The longest runs of neighbours in which no pair differs. */
RankCliques rank_cliques_of(Arena *arena, const RankLadder *ladder);

/* Whether the ranked variants have the same mean gap on every instance. */
bool ranked_all_tie(const Study *study, int ranked);

#endif
