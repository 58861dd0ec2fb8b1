/* The variant with the lowest mean gap, and how far to trust that. */
#ifndef ANALYSIS_WINNER_H
#define ANALYSIS_WINNER_H

#include "analysis/ablation.h"

enum { NO_WINNER = -1 };

typedef struct {
    int variant;         /* NO_WINNER unless two variants can be compared across instances */
    double expected_gap; /* on new seeds; NAN with a single run of each variant */
    bool lacks_seeds;    /* so the expectation rests on the spread between instances */
    bool *is_tied;       /* by variant: it cannot be told from the winner */
    int ties;
} Winner;

Winner winner_of(const Study *study, const Ablation *ablation);

#endif
