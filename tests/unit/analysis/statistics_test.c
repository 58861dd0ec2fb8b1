/* Expected values are from SciPy 1.10: mannwhitneyu, t.ppf, wilcoxon, permutation_test (for exact
 * signed ranks with ties) and friedmanchisquare. */
#include "analysis/ablation.h"
#include "testing.h"

#include <stdlib.h>

#define SAMPLE(...) ((Sample){(const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__}))})

static void check_rank_sum(Sample x, Sample y, double a12, double p) {
    CHECK_NEAR(mann_whitney(x, y).a12, a12);
    CHECK_NEAR(mann_whitney(x, y).p, p);
    CHECK_NEAR(mann_whitney(y, x).p, p);
}

TEST(mann_whitney_matches_scipy) {
    check_rank_sum(SAMPLE(1.1, 2.2, 3.3, 4.4, 9.5), SAMPLE(2.5, 5.5, 6.6, 7.7, 8.8, 10.1), 0.2333333333333333,
                   0.17748917748917747);

    check_rank_sum(SAMPLE(1, 2, 3), SAMPLE(4, 5, 6), 0.0, 0.1);
    check_rank_sum(SAMPLE(3.5), SAMPLE(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12), 0.25, 0.6153846153846154);
    check_rank_sum(SAMPLE(0, 0, 0, 0), SAMPLE(1, 1, 1, 1), 0.0, 2.0 / 70);
    check_rank_sum(SAMPLE(2, 2, 2), SAMPLE(2, 2, 2, 2), 0.5, 1);
}

/* Twice the distance of U from its mean, for the values whose bits are set against the rest. */
static int extremeness(const double *values, int total, unsigned chosen) {
    int balance = 0;
    for (int i = 0; i < total; i++)
        for (int k = 0; k < total; k++)
            if ((chosen >> i & 1) && !(chosen >> k & 1))
                balance += (values[i] > values[k]) - (values[i] < values[k]);
    return abs(balance);
}

TEST(mann_whitney_equals_full_enumeration_with_ties) {
    Random random = random_seeded(1);
    for (int trial = 0; trial < 150; trial++) {
        const int total = random_between(&random, 2, 13);
        const int first = random_between(&random, 1, total - 1);
        double values[13];
        for (int i = 0; i < total; i++)
            values[i] = random_below(&random, 2 + trial % 9);
        const int observed = extremeness(values, total, (1U << first) - 1);
        int splits = 0;
        int as_extreme = 0;
        for (unsigned chosen = 0; chosen < 1U << total; chosen++) {
            if (__builtin_popcount(chosen) != first)
                continue;
            splits++;
            as_extreme += extremeness(values, total, chosen) >= observed;
        }
        CHECK_NEAR(mann_whitney((Sample){values, first}, (Sample){values + first, total - first}).p,
                   (double)as_extreme / splits);
    }
}

/* With two distinct values the test is Fisher's; SciPy's fisher_exact gives the last figure. */
TEST(mann_whitney_is_exact_for_a_hundred_a_side) {
    double values[200];
    for (int i = 0; i < 200; i++)
        values[i] = i;
    CHECK_NEAR(mann_whitney((Sample){values, 10}, (Sample){values + 10, 10}).p, 2.0 / 184756);
    CHECK_NEAR(log(mann_whitney((Sample){values, 100}, (Sample){values + 100, 100}).p),
               log(smallest_possible_p(100, 100)));
    for (int i = 0; i < 100; i++)
        values[i] = i < 3 || i == 99;
    CHECK_NEAR(mann_whitney((Sample){values, 50}, (Sample){values + 50, 50}).p, 0.6173070915338956);
}

TEST(welch_interval_matches_scipy) {
    const Interval interval =
        welch_interval(SAMPLE(1.1, 2.2, 3.3, 4.4, 9.5), SAMPLE(2.5, 5.5, 6.6, 7.7, 8.8, 10.1));
    CHECK_WITHIN(interval.low, -6.9886026453, 1e-7);
    CHECK_WITHIN(interval.high, 1.4552693120, 1e-7);
    CHECK_EQUAL(welch_interval(SAMPLE(3, 3), SAMPLE(1, 1)).low, 2);
    CHECK(isnan(welch_interval(SAMPLE(3), SAMPLE(1, 2)).low));
}

TEST(wilcoxon_matches_scipy) {
    double direction = 0;
    CHECK_NEAR(wilcoxon_signed_rank(SAMPLE(1.5, -0.5, 2.5, 3.1, 4.2, -1.1, 6, 7.3), &direction), 0.0390625);
    CHECK_ABOVE(direction, 0);
    CHECK_NEAR(wilcoxon_signed_rank(SAMPLE(0, 1, 1, -1, 2, 2, 3, 0, 4, -2, 5, 5), &direction), 0.041015625);
    CHECK_ABOVE(direction, 0);
    CHECK_NEAR(wilcoxon_signed_rank(SAMPLE(-1, -2, -3, -4, -5, -6), &direction), 0.03125);
    CHECK_BELOW(direction, 0);
    double many[70];
    for (int i = 0; i < COUNT_OF(many); i++)
        many[i] = i * 7 % 23 - 9;
    CHECK_NEAR(wilcoxon_signed_rank((Sample){many, COUNT_OF(many)}, &direction), 0.031997552782176905);
    CHECK_EQUAL(wilcoxon_signed_rank(SAMPLE(0, 0, 0), &direction), 1);
}

TEST(friedman_matches_scipy) {
    double ranks[3];
    CHECK_NEAR(
        friedman_test(SAMPLE(1, 2, 3, 0, 0, 1, 2, 5, 4, 0, 0, 0, 1, 3, 2, 0.5, 0.7, 0.7).values, 6, 3, ranks),
        0.03374615180055048);
    CHECK_NEAR(ranks[0], 1.25);
    CHECK_EQUAL(friedman_test(SAMPLE(0, 0, 0, 1, 1, 1).values, 2, 3, ranks), 1);
    CHECK_EQUAL(ranks[2], 2);
}

TEST(holm_multiplies_in_order_and_never_falls) {
    double p[] = {0.04, NAN, 0.01, 0.03, 0.9};
    holm_adjust(p, COUNT_OF(p));
    CHECK_NEAR(p[2], 0.04);
    CHECK_NEAR(p[3], 0.09);
    CHECK_NEAR(p[0], 0.09);
    CHECK(isnan(p[1]));
    CHECK_EQUAL(p[4], 0.9);
}

TEST(three_seeds_never_give_a_verdict) {
    Contrast few = contrast_of(SAMPLE(1, 1, 1), SAMPLE(0, 0, 0)),
             enough = contrast_of(SAMPLE(1, 1, 1, 1), SAMPLE(0, 0, 0, 0));
    judge_contrasts(&few, 1);
    judge_contrasts(&enough, 1);
    CHECK_EQUAL(few.verdict, VERDICT_NO_EVIDENCE);
    CHECK(contrast_is_powerless(&few, few.smallest_p));
    CHECK_EQUAL(enough.verdict, VERDICT_WORSE);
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
    CHECK_ABOVE(alarms, STUDIES / 100.0);
    CHECK_AT_MOST(alarms, STUDIES * 0.055);
}

TEST(quartiles_interpolate_between_unsorted_values) {
    const Quartiles six = quartiles_of((Sample){(double[]){9, 1, 7, 3, 3, 5}, 6});
    CHECK_EQUAL(six.lowest, 1);
    CHECK_EQUAL(six.lower, 3);
    CHECK_EQUAL(six.median, 4);
    CHECK_EQUAL(six.upper, 6.5);
    CHECK_EQUAL(six.highest, 9);
    CHECK_EQUAL(quartiles_of((Sample){(double[]){2}, 1}).upper, 2);
}
