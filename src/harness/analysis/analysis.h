/* Everything that is found about a study. Reports only format it. */
#ifndef ANALYSIS_ANALYSIS_H
#define ANALYSIS_ANALYSIS_H

#include "analysis/ablation.h"
#include "analysis/aggregate.h"
#include "analysis/effects.h"
#include "analysis/standings.h"
#include "analysis/winner.h"

typedef struct {
    const Study *study;
    const Aggregate *aggregates;
    Standings standings;

    /* With one variant, `ablation` is NULL and the rest is empty. */
    Ablation *ablation;
    Pairs pairs;
    Reversal reversal;
    Imbalance imbalance;
    Effects effects;
    Winner winner;
} Analysis;

Analysis analysis_of(Arena *arena, const Results *results);

#endif
