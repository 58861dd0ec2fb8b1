/* Each variant against the baseline, on each instance and across them. */
#ifndef ANALYSIS_ABLATION_H
#define ANALYSIS_ABLATION_H

#include "analysis/study.h"

typedef enum { VERDICT_NO_DATA, VERDICT_NO_EVIDENCE, VERDICT_BETTER, VERDICT_WORSE, VERDICT_COUNT } Verdict;
extern const char *const VERDICT_NAMES[];

/* Lower values are better. */
typedef struct {
    Interval interval;
    RankSum test;
    double p_holm, smallest_p;
    Verdict verdict;
} Contrast;

Contrast contrast_of(Sample variant, Sample baseline);

/* Corrects all contrasts with data as one family, and gives them their verdicts.
 * Returns whether any of them could have been significant with so few values. */
bool judge_contrasts(Contrast *contrasts, int count);

typedef struct {
    Contrast *contrasts; /* by cell; the baseline's have no data */
    bool enough_seeds;
    int blocks;         /* instances with runs */
    int ranked;         /* variants with runs on all of them; these lead the study's ranking */
    double *mean_ranks; /* by variant; NAN for the others */
    double p_across;    /* Wilcoxon's for two variants, else Friedman's; NAN with fewer than two blocks */
    int leader;         /* the variant that the test across instances favours */
} Ablation;

/* The plan must have two variants or more. */
Ablation ablation_of(const Study *study);

#endif
