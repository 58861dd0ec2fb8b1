/* Expected values are from SciPy 1.10: mannwhitneyu, t.ppf, wilcoxon, permutation_test (for exact
 * signed ranks with ties) and friedmanchisquare. */
#include "analysis/ablation.h"
#include "testing.h"

#define SAMPLE(...) ((Sample){(const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__}))})

static void check_rank_sum(Sample x, Sample y, double a12, double p) {
    CHECK_NEAR(mann_whitney(x, y).a12, a12);
    CHECK_NEAR(mann_whitney(x, y).p, p);
    CHECK_NEAR(mann_whitney(y, x).p, p);
}

TEST(mann_whitney_matches_scipy) {
    check_rank_sum(SAMPLE(1.1, 2.2, 3.3, 4.4, 9.5), SAMPLE(2.5, 5.5, 6.6, 7.7, 8.8, 10.1), 0.2333333333333333,
                   0.17748917748917747);
    check_rank_sum(SAMPLE(0, 0, 0, 0, 0.5, 0.5, 1, 0, 0, 2), SAMPLE(0, 0.5, 1, 1, 2, 2, 3, 0.5, 1, 4), 0.185,
                   0.015640206007699123);
    check_rank_sum(SAMPLE(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12),
                   SAMPLE(4.5, 5.5, 6.5, 7.5, 8.5, 9.5, 10.5, 11.5, 12.5, 13.5, 14.5, 15.5), 0.25,
                   0.040404119588223694);
    check_rank_sum(SAMPLE(1, 2, 3), SAMPLE(4, 5, 6), 0.0, 0.1);
    check_rank_sum(SAMPLE(3.5), SAMPLE(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12), 0.25, 0.6153846153846154);
    check_rank_sum(SAMPLE(0, 0, 0, 0), SAMPLE(1, 1, 1, 1), 0.0, 0.013123806784370716);
    check_rank_sum(SAMPLE(2, 2, 2), SAMPLE(2, 2, 2, 2), 0.5, 1);
}

TEST(welch_interval_matches_scipy) {
    const Interval interval =
        welch_interval(SAMPLE(1.1, 2.2, 3.3, 4.4, 9.5), SAMPLE(2.5, 5.5, 6.6, 7.7, 8.8, 10.1));
    CHECK(fabs(interval.low + 6.9886026453) < 1e-7 && fabs(interval.high - 1.4552693120) < 1e-7);
    CHECK(welch_interval(SAMPLE(3, 3), SAMPLE(1, 1)).low == 2);
    CHECK(isnan(welch_interval(SAMPLE(3), SAMPLE(1, 2)).low));
}

TEST(wilcoxon_matches_scipy) {
    double direction = 0;
    CHECK_NEAR(wilcoxon_signed_rank(SAMPLE(1.5, -0.5, 2.5, 3.1, 4.2, -1.1, 6, 7.3), &direction), 0.0390625);
    CHECK(direction > 0);
    CHECK_NEAR(wilcoxon_signed_rank(SAMPLE(0, 1, 1, -1, 2, 2, 3, 0, 4, -2, 5, 5), &direction), 0.041015625);
    CHECK(direction > 0);
    CHECK_NEAR(wilcoxon_signed_rank(SAMPLE(-1, -2, -3, -4, -5, -6), &direction), 0.03125);
    CHECK(direction < 0);
    double many[70];
    for (int i = 0; i < COUNT_OF(many); i++)
        many[i] = i * 7 % 23 - 9;
    CHECK_NEAR(wilcoxon_signed_rank((Sample){many, COUNT_OF(many)}, &direction), 0.031997552782176905);
    CHECK(wilcoxon_signed_rank(SAMPLE(0, 0, 0), &direction) == 1);
}

TEST(friedman_matches_scipy) {
    double ranks[3];
    CHECK_NEAR(
        friedman_test(SAMPLE(1, 2, 3, 0, 0, 1, 2, 5, 4, 0, 0, 0, 1, 3, 2, 0.5, 0.7, 0.7).values, 6, 3, ranks),
        0.03374615180055048);
    CHECK_NEAR(ranks[0], 1.25);
    CHECK(friedman_test(SAMPLE(0, 0, 0, 1, 1, 1).values, 2, 3, ranks) == 1 && ranks[2] == 2);
}

TEST(holm_multiplies_in_order_and_never_falls) {
    double p[] = {0.04, NAN, 0.01, 0.03, 0.9};
    holm_adjust(p, COUNT_OF(p));
    CHECK_NEAR(p[2], 0.04);
    CHECK_NEAR(p[3], 0.09);
    CHECK_NEAR(p[0], 0.09);
    CHECK(isnan(p[1]) && p[4] == 0.9);
}

TEST(three_seeds_never_give_a_verdict) {
    Contrast few = contrast_of(SAMPLE(1, 1, 1), SAMPLE(0, 0, 0)),
             enough = contrast_of(SAMPLE(1, 1, 1, 1), SAMPLE(0, 0, 0, 0));
    CHECK(!judge_contrasts(&few, 1) && few.test.p < SIGNIFICANCE && few.verdict == VERDICT_NO_EVIDENCE);
    CHECK(judge_contrasts(&enough, 1) && enough.verdict == VERDICT_WORSE);
}

/* Half of all values tie at zero, as when many runs hit the optimum. */
TEST(equal_distributions_differ_in_at_most_one_study_in_twenty) {
    enum { STUDIES = 2000, INSTANCES = 4, SEEDS = 20 };
    Random random = random_seeded(1);
    int alarms = 0;
    for (int study = 0; study < STUDIES; study++) {
        Contrast contrasts[INSTANCES];
        for (int instance = 0; instance < INSTANCES; instance++) {
            double gaps[2 * SEEDS];
            for (int i = 0; i < 2 * SEEDS; i++)
                gaps[i] = fmax(0, random_between(&random, -9, 10));
            contrasts[instance] = contrast_of((Sample){gaps, SEEDS}, (Sample){gaps + SEEDS, SEEDS});
        }
        judge_contrasts(contrasts, INSTANCES);
        bool alarm = false;
        for (int instance = 0; instance < INSTANCES; instance++)
            alarm |= contrasts[instance].verdict != VERDICT_NO_EVIDENCE;
        alarms += alarm;
    }
    CHECK(alarms > STUDIES / 100 && alarms <= STUDIES * 0.055);
}
