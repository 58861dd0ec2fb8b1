#include "analysis/analysis.h"
#include "made_up_study.h"
#include "testing.h"

enum { NULL_STUDIES = 200 };

/* At a true rate of 5 %, more than this many of 200 happen once in 40 tries. */
enum { MOST_FALSE_ALARMS = 16 };

#define CHECK_ABOUT(actual, expected) CHECK_WITHIN(actual, expected, 1e-6 * fabs(expected))

static Effects effects_in(Arena *arena, MadeUpGrid grid) {
    Study *study = NEW(arena, Study, 1);
    *study = made_up_study(arena, grid);
    return effects_of(study);
}

/* `name` is a letter or two. */
static const Effect *find(const Effects *effects, const char *name) {
    const EffectList *list = name[1] ? &effects->pairs : &effects->axes;
    FOR_EACH (effect, *list)
        if (*effect->factor->name == name[0] && (!name[1] || *effect->other->name == name[1]))
            return effect;
    REQUIRE(!"the effect is listed");
    return NULL;
}

/* With an `axis`, only the effects that end with it count. */
static bool any_matters(const Effects *effects, char axis) {
    const EffectList lists[] = {effects->axes, effects->pairs};
    for (int i = 0; i < COUNT_OF(lists); i++) {
        FOR_EACH (effect, lists[i]) {
            const char last = *(effect->other ? effect->other : effect->factor)->name;
            if (effect->verdict == EFFECT_MATTERS && (!axis || last == axis))
                return true;
        }
    }
    return false;
}

static int formula(MadeUpRun run) {
    const int mixed = 7 * run.a + 13 * run.b + 31 * run.c + 29 * run.seed + 53 * run.instance + 5;
    return 20 * run.a + 9 * run.b * run.b + 14 * run.a * run.c + 300 * run.instance +
           mixed * mixed * mixed % 101;
}

/* R 4.2: aov(gap ~ (a + b + c)^2 + Error(block / (a + b + c)^2)), anova(test = "Spherical") and t.test. */
TEST(a_full_grid_agrees_with_r) {
    const Effects effects = effects_in(test_arena, (MadeUpGrid){{4, 3, 2}, 2, 4, .excess = formula});
    const struct {
        const char *name;
        double share, p;
    } in_r[] = {{"a", 60.1349943, 1.66210528e-10}, {"b", 16.9671581, 6.49294607e-06},
                {"c", 9.77121537, 4.77737404e-05}, {"ab", 2.55448327, 0.417154912},
                {"ac", 7.8061064, 0.000576862045}, {"bc", 0.580324698, 0.324011293}};
    for (int i = 0; i < COUNT_OF(in_r); i++) {
        CHECK_ABOUT(find(&effects, in_r[i].name)->share, in_r[i].share);
        CHECK_ABOUT(find(&effects, in_r[i].name)->p, in_r[i].p);
    }
    const Effect *b = find(&effects, "b");
    const int holm_factor = 5;
    const double p_with_sphericity = 3.196391e-05;
    CHECK_ABOUT(b->p_holm, holm_factor * p_with_sphericity);
    CHECK_ABOUT(b->levels.items[2].mean_gap, 2.756875);
    CHECK_ABOUT(b->levels.items[2].difference.low, 0.220581619);
    CHECK_ABOUT(b->levels.items[2].difference.high, 0.504730881);
    CHECK(!b->is_adjusted);
    CHECK(effects.pairs.items == find(&effects, "ac"));
}

static bool is_in_sample(MadeUpRun *point) {
    return (point->a + 2 * point->b + point->c * (point->a + 1)) % 4 != 3;
}

/* R 4.2: drop1, add1 and confint of lm(mean gap ~ a + b + c). */
TEST(a_sampled_grid_agrees_with_r) {
    const Effects effects = effects_in(test_arena, (MadeUpGrid){{4, 3, 2}, 2, 4, 0, formula, is_in_sample});
    const struct {
        const char *name;
        double share, p;
    } in_r[] = {{"a", 51.1455707, 0.00340218193}, {"b", 15.3806741, 0.04075112704},
                {"c", 11.6896359, 0.02584935327}, {"ab", 5.8182719, 0.5544133552},
                {"ac", 8.0073838, 0.13802419154}, {"bc", 1.3994193, 0.7013625004}};
    for (int i = 0; i < COUNT_OF(in_r); i++) {
        CHECK_ABOUT(find(&effects, in_r[i].name)->share, in_r[i].share);
        CHECK_ABOUT(find(&effects, in_r[i].name)->p, in_r[i].p);
    }
    CHECK_ABOUT(find(&effects, "a")->levels.items[3].difference.low, 0.2815938622);
    CHECK_ABOUT(find(&effects, "b")->levels.items[2].difference.difference, 0.30125);
    CHECK_ABOUT(find(&effects, "a")->levels.items[3].difference.high, 0.979439196);
    CHECK(find(&effects, "b")->is_adjusted);
}

static int reshuffled_by_all(MadeUpRun run) {
    return made_up_noise(run, run.a, run.b, run.c) * (1 + 4 * run.instance);
}

/* All values of a but the first are near twins, and c is idle. */
static int reshuffled_by_some(MadeUpRun run) {
    return made_up_noise(run, run.a > 0, run.b, 0) + made_up_noise(run, run.a, -1, 0) / 900;
}

static int reshuffled_with_holes(MadeUpRun run) {
    return made_up_noise(run, run.a, run.b, -1 - run.c) < 200 ? NO_RUN : made_up_noise(run, run.a, 0, 0);
}

static int jointly_by_a_and_b(MadeUpRun run) {
    return 3000 * ((run.a + run.b) % 2) + made_up_noise(run, run.a, run.b, run.c);
}

static bool is_drawn(MadeUpRun *point) {
    return made_up_noise(*point, point->a, point->b, 100 + point->c) < 400;
}

static int count_alarms(MadeUpGrid grid, char axis) {
    int alarms = 0;
    for (grid.study = 0; grid.study < NULL_STUDIES; grid.study++) {
        Arena arena = {0};
        const Effects effects = effects_in(&arena, grid);
        alarms += any_matters(&effects, axis);
        arena_release(&arena);
    }
    return alarms;
}

TEST(axes_that_only_reshuffle_the_seed_seldom_matter) {
    CHECK_AT_MOST(count_alarms((MadeUpGrid){{3, 2, 2}, 2, 4, 0, reshuffled_by_all, NULL}, 0),
                  MOST_FALSE_ALARMS);
    CHECK_AT_MOST(count_alarms((MadeUpGrid){{4, 4, 3}, 2, 4, 0, reshuffled_by_all, is_drawn}, 0),
                  MOST_FALSE_ALARMS);
    CHECK_AT_MOST(count_alarms((MadeUpGrid){{8, 2, 2}, 2, 4, 0, reshuffled_by_some, NULL}, 0),
                  MOST_FALSE_ALARMS);
    CHECK_AT_MOST(count_alarms((MadeUpGrid){{3, 2, 2}, 2, 6, 0, reshuffled_with_holes, NULL}, 0),
                  MOST_FALSE_ALARMS);
}

TEST(in_a_sample_what_two_axes_do_jointly_is_not_put_down_to_a_third) {
    CHECK_AT_MOST(count_alarms((MadeUpGrid){{6, 6, 3}, 1, 8, 0, jointly_by_a_and_b, is_drawn}, 'c'),
                  MOST_FALSE_ALARMS);
}

static int by_a_alone(MadeUpRun run) {
    return 2000 * run.a + made_up_noise(run, run.a, 0, 0);
}

static int by_a_and_b(MadeUpRun run) {
    return by_a_alone(run) + 10 * run.b;
}

static bool overlaps(MadeUpRun *point) {
    return point->b == point->a || point->b == point->a + 1;
}

static bool does_not_overlap(MadeUpRun *point) {
    return point->b / 2 == point->a;
}

TEST(an_axis_is_not_blamed_for_the_variants_that_have_its_values) {
    const Effects idle = effects_in(test_arena, (MadeUpGrid){{2, 3, 1}, 1, 6, 0, by_a_alone, overlaps});
    CHECK_EQUAL(find(&idle, "b")->verdict, EFFECT_NONE);
    CHECK_EQUAL(find(&idle, "a")->verdict, EFFECT_MATTERS);
    const Effects slight = effects_in(test_arena, (MadeUpGrid){{2, 3, 1}, 1, 6, 0, by_a_and_b, overlaps});
    CHECK_ABOUT(find(&slight, "b")->levels.items[2].difference.difference, 0.2);
}

TEST(values_that_never_meet_are_not_compared) {
    const Effects effects =
        effects_in(test_arena, (MadeUpGrid){{2, 4, 1}, 1, 6, 0, by_a_and_b, does_not_overlap});
    const Effect *b = find(&effects, "b");
    CHECK_EQUAL(find(&effects, "a")->verdict, EFFECT_NOT_COMPARABLE);
    CHECK_EQUAL(b->islands, 2);
    CHECK_EQUAL(b->levels.items[3].against, 2);
    CHECK_ABOUT(b->levels.items[3].difference.difference, 0.1);
    CHECK(effect_best_level(b) == NULL);
}

static bool has_b_only_with_the_first_a(MadeUpRun *point) {
    if (point->a == 0)
        return true;
    return point->b-- == 0;
}

TEST(an_axis_of_one_algorithm_is_averaged_into_that_algorithm) {
    const Study study =
        made_up_study(test_arena, (MadeUpGrid){{2, 3, 1}, 1, 6, 0, by_a_and_b, has_b_only_with_the_first_a});
    const Effects effects = effects_of(&study);
    CHECK_EQUAL(find(&effects, "a")->verdict, EFFECT_MATTERS);
    CHECK_ABOUT(find(&effects, "a")->levels.items[0].mean_gap, study.overall_gap[1]);
    CHECK_EQUAL(find(&effects, "b")->levels.items[0].points, 1);
}

static int by_a_only_with_the_last_b(MadeUpRun run) {
    return made_up_noise(run, run.b == 3 ? run.a : 0, run.b, run.c);
}

static bool pairs_only_the_first_b(MadeUpRun *point) {
    return point->b == 0 || point->a == point->c % 2;
}

TEST(a_few_identical_runs_do_not_make_an_axis_idle) {
    const Effects effects = effects_in(
        test_arena, (MadeUpGrid){{2, 4, 3}, 1, 3, 0, by_a_only_with_the_last_b, pairs_only_the_first_b});
    CHECK_EQUAL(find(&effects, "a")->verdict, EFFECT_NO_EVIDENCE);
}

static int on_own_seeds(MadeUpRun run) {
    return run.seed / 5 == run.a ? by_a_alone(run) : NO_RUN;
}

TEST(variants_with_seeds_of_their_own_still_get_a_verdict) {
    const Effects effects = effects_in(test_arena, (MadeUpGrid){{2, 1, 1}, 1, 10, .excess = on_own_seeds});
    CHECK_EQUAL(effects.blocks.count, 5);
    CHECK_EQUAL(find(&effects, "a")->verdict, EFFECT_MATTERS);
}

TEST(a_single_run_gives_shares_but_no_test) {
    const Effects effects = effects_in(test_arena, (MadeUpGrid){{2, 2, 1}, 1, 1, .excess = by_a_and_b});
    CHECK_ABOVE(find(&effects, "a")->share, 99);
    CHECK(isnan(find(&effects, "a")->p));
    CHECK_EQUAL(find(&effects, "a")->verdict, EFFECT_NO_EVIDENCE);
}

static int twins_of_three(MadeUpRun run) {
    return made_up_noise(run, run.a, 0, 0);
}

static int near_twins_of_three(MadeUpRun run) {
    return made_up_noise(run, run.a, made_up_noise(run, run.a, run.b, 1) < 150 ? 1 + run.b : 0, 0);
}

static int count_differences_across(MadeUpGrid grid) {
    int found = 0;
    for (grid.study = 0; grid.study < NULL_STUDIES; grid.study++) {
        Arena arena = {0};
        const Study study = made_up_study(&arena, grid);
        found += ablation_of(&study).p_across < SIGNIFICANCE;
        arena_release(&arena);
    }
    return found;
}

TEST(twins_do_not_fool_the_test_across_instances) {
    CHECK_AT_MOST(count_differences_across((MadeUpGrid){{3, 6, 1}, 6, 3, .excess = twins_of_three}),
                  MOST_FALSE_ALARMS);
    CHECK_AT_MOST(count_differences_across((MadeUpGrid){{3, 8, 1}, 6, 3, .excess = near_twins_of_three}),
                  MOST_FALSE_ALARMS);
    CHECK_EQUAL(count_differences_across((MadeUpGrid){{3, 2, 1}, 6, 3, .excess = by_a_alone}), NULL_STUDIES);
}

static int one_apart(MadeUpRun run) {
    static const int costs[] = {9, 5, 2, 7, 9, 2, 4, 5};
    return costs[run.instance] + run.a * (run.instance == 0 ? -1 : 1);
}

TEST(equal_differences_tie_across_instances) {
    const Study study = made_up_study(test_arena, (MadeUpGrid){{2, 1, 1}, 8, 1, .excess = one_apart});
    CHECK_NEAR(ablation_of(&study).p_across, 18.0 / 256);
}

static int falling_with_a(MadeUpRun run) {
    return 1000 - run.a;
}

TEST(the_baseline_is_paired_however_far_behind_it_is) {
    const Study study = made_up_study(test_arena, (MadeUpGrid){{210, 1, 1}, 2, 1, .excess = falling_with_a});
    const Ablation ablation = ablation_of(&study);
    const Pairs pairs = pairs_of(&study, &ablation);
    int with_baseline = 0;
    for (int i = 0; i < pairs.count; i++)
        with_baseline += pairs.other[i] == study.plan->baseline;
    CHECK_EQUAL(with_baseline, MOST_PAIRED_VARIANTS);
}
