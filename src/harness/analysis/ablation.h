/* Each variant against the baseline on each instance, and against every other across the instances. */
#ifndef ANALYSIS_ABLATION_H
#define ANALYSIS_ABLATION_H

#include "analysis/contrast.h"
#include "analysis/study.h"

/* Why a row with data could get no verdict. */
typedef enum { LACKS_SEEDS, LACKS_PENDING_RUNS, LACKS_FAILED_RUNS, LACK_COUNT } Lack;

typedef struct {
    Contrast *contrasts;     /* by cell; the baseline's have no data */
    int lacking[LACK_COUNT]; /* how many rows */

    int blocks;         /* instances with runs */
    int ranked;         /* variants with runs on all of them; these lead the study's ranking */
    double *mean_ranks; /* by variant; NAN for the others */
    int distinct;       /* the ranked variants, with twins counted once */
    /* Wilcoxon's for two distinct variants, else Friedman's. NAN with fewer than two blocks, or with an
     * obstacle. */
    double p_across;
    const char *obstacle; /* why the ranked variants cannot be compared, or NULL */
    int leader;           /* the variant that the test across instances favours */
} Ablation;

/* The plan must have two variants or more. */
Ablation ablation_of(const Study *study);

/* Only its `contrasts` and `lacking`. */
Ablation ablation_on_instances(const Study *study);

/* The name of the test across instances. */
const char *ablation_test_name(const Ablation *ablation);

/* Why the listed variants cannot be compared, or NULL. */
const char *obstacle_among(const Study *study, const int *variants, int count);

enum { MOST_PAIRED_VARIANTS = 200 };

/* The ranked variants, or the best of them and the baseline, each with those behind it in the study's
 * ranking. */
typedef struct {
    int count;
    int *variant, *other;
    Contrast *contrasts;
    int powerless; /* pairs that differ on too few instances for any verdict */
} Pairs;

Pairs pairs_of(const Study *study, const Ablation *ablation);

/* Gives the pairs their verdicts, as one family. */
void judge_pairs(Pairs *pairs);

/* How one variant fares against another. */
typedef struct {
    int better_on, instances; /* after Holm's correction over those */
    double p_across;          /* NAN unless the test across instances favours it */
} Lead;

typedef struct {
    int column; /* -1 if the runs show no reversal */
    int early_leader, final_leader;
    Lead early, final;
} Reversal;

/* The latest checkpoint at which another variant is significantly ahead of the final leader. The level is
 * shared among the checkpoints, the rivals and both tests. */
Reversal reversal_of(const Study *study);

/* Variants that did more work than the baseline, or less. That is worth a warning, but may be meant. */
typedef struct {
    Strings variants;
    double worst_ratio;
    bool by_time;
    bool by_design; /* their budgets differ */
} Imbalance;

Imbalance imbalance_of(const Study *study);

#endif
