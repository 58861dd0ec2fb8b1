/* One sample against another, and the verdicts of a family of such tests. Lower values are better. */
#ifndef ANALYSIS_CONTRAST_H
#define ANALYSIS_CONTRAST_H

#include "analysis/statistics.h"
#include "system/strings.h"

typedef enum {
    VERDICT_NO_DATA,
    VERDICT_NO_EVIDENCE,
    VERDICT_BETTER,
    VERDICT_WORSE,
    VERDICT_NOT_COMPARABLE,
    VERDICT_COUNT
} Verdict;
extern const char *const VERDICT_NAMES[];

typedef struct {
    Interval interval;
    RankSum test; /* above an A12 of 0.5 the first sample is the higher */
    double p_holm;
    double smallest_p; /* that so many values could give */
    Verdict verdict;
    int family_left; /* the tests that were not significant, which is Holm's factor for this one if it was not
                      */
    const char *reason; /* why no verdict was possible; may be NULL */
} Contrast;

/* By the Mann-Whitney test. */
Contrast contrast_of(Sample variant, Sample baseline);

/* By Wilcoxon's signed-rank test. Its A12 only gives the direction. */
Contrast contrast_of_differences(Sample differences);

Contrast contrast_without_data(void);
Contrast contrast_not_comparable(const char *reason);

/* Corrects all tested contrasts as one family, and gives them their verdicts. */
void judge_contrasts(Contrast *contrasts, int count);

/* Whether values that gave no evidence were too few to give any, had their lowest p been `smallest_p`. */
bool contrast_is_powerless(const Contrast *contrast, double smallest_p);

static inline bool contrast_is_decided(const Contrast *contrast) {
    return contrast->verdict == VERDICT_BETTER || contrast->verdict == VERDICT_WORSE;
}

#endif
