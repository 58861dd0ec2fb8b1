#include "plans.h"

#define MINIMAL "instances: [tai12a]\nbudget: {iterations: 10}\n"
#define TWO_AXES MINIMAL "parameters: {R: 2..4, T: [10, 200]}\n"
#define SIX_AXES MINIMAL "parameters: {R: 2..9, T: 1..400, I1: 1..99, alpha: 1..9, beta: 0..2, gamma: 0..2}\n"

static const char *values_of(const char *parameter) {
    const Plan *plan = plan_of(string_format(test_arena, MINIMAL "parameters: {%s}", parameter));
    return strings_join(test_arena, &plan->axes.items->values, " ");
}

static const char *mistake_in(const char *text) {
    Plan plan;
    qap_error error = {0};
    CHECK(!spec_parse("s.yaml", text, &plan, &error));
    plan_release(&plan);
    return string_format(test_arena, "%s", error.message);
}

static bool has_label(const Plan *plan, const char *label) {
    FOR_EACH (variant, plan->variants)
        if (strcmp(variant->label, label) == 0)
            return true;
    return false;
}

static const char *baseline_of(const Plan *plan) {
    return plan->variants.items[plan->baseline].label;
}

TEST(a_range_is_the_list_written_out) {
    CHECK_TEXT(values_of("R: 2..5"), "2 3 4 5");
    CHECK_TEXT(values_of("R: [2..3, 7, {from: 10, to: 11}]"), "2 3 7 10 11");
    CHECK_TEXT(values_of("c: {from: 0.1, to: 0.3, by: 0.1}"), "0.1 0.2 0.3");
    CHECK_TEXT(values_of("c: {from: 0.3, to: 0, by: -0.1}"), "0.3 0.2 0.1 0");
    CHECK_TEXT(values_of("c: {from: 0.00001, to: 0.01, times: 10}"), "0.00001 0.0001 0.001 0.01");
    CHECK_TEXT(values_of("I1: {from: 20, to: 200, times: 2}"), "20 40 80 160");
    CHECK_TEXT(values_of("T: {from: 1, to: 4, times: 1.3}"), "1 2 3 4");
    CHECK_TEXT(values_of("E: {from: n/4, to: 2*n, times: 2}"), "n/4 n/2 n 2*n");
    CHECK_TEXT(values_of("E: {from: n/3, to: 1.5*n, by: n/3}"), "n/3 2*n/3 n 4*n/3");
    const Plan *range = plan_of(MINIMAL "parameters: {c: {from: 0.1, to: 0.3, by: 0.1}}");
    const Plan *value = plan_of(MINIMAL "parameters: {c: 0.3}");
    CHECK_EQUAL(identity_order(range->cells[2].identity, value->cells[0].identity), 0);
}

TEST(a_mistaken_range_says_how_to_write_one) {
    static const char *const cases[][2] = {
        {"c: {min: 0.1, max: 0.5, step: 0.1}", "{from: 0.1, to: 0.5, by: 0.1}"},
        {"c: 0.1..0.5", "two whole numbers"},
        {"R: 5..2", "never reaches its end"},
        {"R: {from: 2, to: 5, by: 0}", "never reaches its end"},
        {"R: {from: 2, to: 5, times: 1}", "never reaches its end"},
        {"T: {from: 0, to: 5, times: 2}", "never reaches its end"},
        {"R: {from: 2, to: 5, by: 1, times: 2}", "remove one"},
        {"c: {from: 0.1, to: 0.5}", "add 'by' or 'times'"},
        {"E: {from: 2, to: n, by: 1}", "mixes numbers with multiples of n"},
        {"R: 1..5", "s.yaml:3:17: R = 1 is out of range"},
        {"T: 1..100000", "limit of 10000 values"}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        CHECK_MENTIONS(mistake_in(string_format(test_arena, MINIMAL "parameters: {%s}", cases[i][0])),
                       cases[i][1]);
}

TEST(a_command_gets_dots_as_written_and_other_ranges_as_an_axis) {
    const Plan *plan =
        plan_of(MINIMAL "parameters: {T: '1..2', d: {from: -1, to: 0}}\n"
                        "variants: [{name: a}, {name: b, command: [/bin/echo, '{T}', '{d}']}]");
    CHECK_TEXT(labels_of(plan), "a T=1, a T=2, b d=-1, b d=0");
    CHECK_TEXT(arguments_in(plan, 2).items[1], "1..2");
}

TEST(parameters_that_move_together_are_one_axis) {
    const Plan *plan =
        plan_of(MINIMAL "parameters: {alpha: [1, 7, 7], R: [5], beta: [1, 0, 1]}\ntogether: [[alpha, beta]]");
    CHECK_TEXT(labels_of(plan),
               "paper alpha=1 R=5 beta=1, paper alpha=7 R=5 beta=0, paper alpha=7 R=5 beta=1");
    CHECK_EQUAL(plan->axes.count, 2);
    CHECK_TEXT(plan->axes.items->name, "alpha+beta");
    CHECK_TEXT(plan_varied_value(plan, &plan->variants.items[1], "beta"), "0");
    CHECK_EQUAL(plan->baseline, 2);
    CHECK_MENTIONS(mistake_in(TWO_AXES "together: [R, T]"), "T has 2 values and R has 3");
    CHECK_MENTIONS(mistake_in(TWO_AXES "together: [[R, I1]]"), "unknown axis 'I1'");
    CHECK_MENTIONS(mistake_in(TWO_AXES "together: [[R, r]]"), "twice");
}

TEST(excluded_points_are_left_out) {
    const Plan *plan = plan_of(TWO_AXES "exclude: [{R: 2}, {r: 4..9, T: 1e1}]");
    CHECK_TEXT(labels_of(plan), "paper R=3 T=10, paper R=3 T=200, paper R=4 T=200");
    CHECK_EQUAL(plan->axes.items->values.count, 2);
    CHECK_TEXT(
        labels_of(plan_of(MINIMAL "parameters: {algorithm: [scatter, rots], R: [2, 3]}\nexclude: {R: 2}")),
        "paper algorithm=scatter R=3, paper algorithm=rots");
    CHECK_TEXT(
        labels_of(plan_of(
            MINIMAL
            "parameters: {R: [2, 3]}\nvariants: [{name: a}, {name: b}]\nexclude: [{variant: b, R: 3}]")),
        "a R=2, a R=3, b R=2");
    CHECK_MENTIONS(mistake_in(TWO_AXES "exclude: [{R: 7}]"), "its values are 2, 3, 4");
    CHECK_MENTIONS(mistake_in(TWO_AXES "exclude: [{Tt: 10}]"), "unknown axis 'Tt'");
    CHECK_MENTIONS(mistake_in(TWO_AXES "exclude: [{T: [10, 200]}]"), "leaves no point");
    CHECK_MENTIONS(mistake_in(TWO_AXES "exclude: [{R: 2}]\nbaseline: paper R=2 T=10"),
                   "leaves the baseline out");
}

TEST(the_advised_exclude_drops_the_impossible_points_and_no_others) {
    static const char spec[] =
        MINIMAL "parameters: {E: [n, 'max(30,n)'], alpha: 0..1, beta: 0..1, gamma: 0..1}\n";
    const char *advice = strstr(mistake_in(spec), "\nexclude: ");
    REQUIRE(advice != NULL);
    CHECK_TEXT(advice, "\nexclude: [{alpha: 0, beta: 0, gamma: 0}, {E: 'max(30,n)'}]");
    CHECK_EQUAL(plan_of(string_format(test_arena, "%s%s", spec, advice))->variants.count, 7);
    CHECK(!strstr(mistake_in(MINIMAL "parameters: {E: [3*n, 4*n]}"), "exclude"));
}

TEST(a_larger_sample_keeps_the_points_of_a_smaller_one_and_the_baseline) {
    const Plan *small = plan_of(SIX_AXES "sample: 20");
    const Plan *large = plan_of(SIX_AXES "sample: 50\nseeds: 5..6");
    CHECK_EQUAL(small->variants.count, 21);
    CHECK_EQUAL(large->variants.count, 51);
    FOR_EACH (variant, small->variants)
        CHECK(has_label(large, variant->label));
    CHECK_TEXT(baseline_of(small), "paper R=5 T=200 I1=80 alpha=7 beta=1 gamma=1");
    CHECK(strcmp(labels_of(small), labels_of(plan_of(SIX_AXES "sample: {points: 20, seed: 2}"))) != 0);
    CHECK_TEXT(
        baseline_of(plan_of(SIX_AXES "sample: 3\nbaseline: Paper R=9 T=40 I1=9 alpha=2 beta=0 gamma=2")),
        "paper R=9 T=40 I1=9 alpha=2 beta=0 gamma=2");
}

TEST(a_sample_as_large_as_its_grid_is_the_grid) {
    CHECK_TEXT(labels_of(plan_of(TWO_AXES "exclude: {R: 3, T: 10}\nsample: 1e9")),
               labels_of(plan_of(TWO_AXES "exclude: {R: 3, T: 10}")));
}

TEST(every_named_variant_gets_the_same_sample) {
    const Plan *plan = plan_of(SIX_AXES "sample: 9\nvariants: [{name: a}, {name: b, parameters: {c: 0.5}}]");
    CHECK_EQUAL(plan->variants.count, 19);
    FOR_EACH (variant, plan->variants)
        if (*variant->label == 'b')
            CHECK(has_label(plan, string_format(test_arena, "a%s", variant->label + 1)));
}

TEST(a_grid_beyond_64_bits_can_be_sampled) {
    static const char spec[] =
        MINIMAL "parameters: {T: 1..999, I1: 1..999, I2: 1..999, alpha: 1..999, beta: 1..999, "
                "gamma: 1..999, kicks: 1..999}\n";
    const Plan *plan = plan_of(string_format(test_arena, "%ssample: 30", spec));
    CHECK_EQUAL(plan->variants.count, 31);
    CHECK_AT_LEAST(plan->axes.items[0].values.count, 30);
    CHECK_AT_LEAST(plan->axes.items[6].values.count, 30);
    CHECK_MENTIONS(mistake_in(spec), "'sample: 200'");
}

TEST(the_options_of_tables_are_read) {
    const TableOptions tables = plan_of(MINIMAL "tables: {columns: [Gap, time], width: 240}")->tables;
    CHECK(tables.gap);
    CHECK(!tables.hits);
    CHECK(tables.time);
    CHECK_EQUAL(tables.width, 240);
    CHECK_MENTIONS(mistake_in(MINIMAL "tables: {columns: [gaps]}"), "Did you mean 'gap'?");
}
