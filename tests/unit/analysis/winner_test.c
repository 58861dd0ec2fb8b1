#include "analysis/winner.h"
#include "made_up_study.h"
#include "testing.h"

enum { STUDIES = 40, STEP = 40 };
static const double MEAN_NOISE = 499.5;

static Winner winner_in(const Study *study) {
    const Ablation ablation = ablation_of(study);
    return winner_of(study, &ablation);
}

static int slightly_by_a(MadeUpRun run) {
    return STEP * run.a + made_up_noise(run, run.a, run.b, run.c);
}

/* How much nearer the expected gap is to the truth than the winner's own mean, over many studies. */
static double gain_in_accuracy(MadeUpGrid grid) {
    double own_error = 0;
    double expected_error = 0;
    for (grid.study = 0; grid.study < STUDIES; grid.study++) {
        Arena arena = {0};
        const Study study = made_up_study(&arena, grid);
        const Winner winner = winner_in(&study);
        const double truth =
            (STEP * study.plan->variants.items[winner.variant].coordinates[0] + MEAN_NOISE) / 100;
        own_error += fabs(study.overall_gap[winner.variant] - truth);
        expected_error += fabs(winner.expected_gap - truth);
        arena_release(&arena);
    }
    return own_error / expected_error;
}

TEST(the_expected_gap_is_twice_as_near_to_the_truth_as_the_winners_mean) {
    CHECK_ABOVE(gain_in_accuracy((MadeUpGrid){{4, 4, 3}, 3, 3, .excess = slightly_by_a}), 2);
    CHECK_ABOVE(gain_in_accuracy((MadeUpGrid){{4, 4, 3}, 6, 1, .excess = slightly_by_a}), 2);
}

/* The last a is far ahead, and b makes twins. */
static int far_apart(MadeUpRun run) {
    return 50000 * (2 - run.a) + made_up_noise(run, run.a, 0, 0);
}

TEST(a_clear_winner_keeps_its_mean_and_ties_only_with_its_twin) {
    const Study study = made_up_study(test_arena, (MadeUpGrid){{3, 2, 1}, 2, 5, .excess = far_apart});
    const Winner winner = winner_in(&study);
    CHECK_EQUAL(winner.variant, 4);
    CHECK_WITHIN(winner.expected_gap, study.overall_gap[4], 0.01);
    CHECK_EQUAL(winner.ties, 1);
    CHECK(winner.is_tied[5]);
}

TEST(one_run_of_each_promises_nothing) {
    const Study study = made_up_study(test_arena, (MadeUpGrid){{3, 1, 1}, 1, 1, .excess = far_apart});
    const Winner winner = winner_in(&study);
    CHECK(isnan(winner.expected_gap));
    CHECK_EQUAL(winner.ties, 2);
}
