#include "plans.h"
#include "search/configs.h"
#include "search/params.h"
#include "solver/algorithm_solver.h"

#define MINIMAL "instances: [tai12a]\nbudget: {iterations: 10}\n"

static bool same_runs(const char *first, const char *second) {
    return identity_order(plan_of(first)->cells->identity, plan_of(second)->cells->identity) == 0;
}

TEST(variants_are_crossed_with_the_grid) {
    const Plan *plan =
        plan_of("instances: [tai15a, 'tai1[25]a']\nseeds: [7, 1..3]\nbudget: {iterations: "
                "10*n}\ncheckpoints: [n, 130]\n"
                "parameters: {R: [3, 5], E: [n/2, n], c: 0.5}\nbaseline: b\n"
                "variants: [{name: a}, {name: b, parameters: {R: 2, selection: Roulette}}]\n"
                "overrides: [{instances: [TAI12A], budget: {steps: 99}, parameters: {T: 7}}]\n");
    CHECK_TEXT(labels_of(plan), "a R=3 E=n/2, a R=3 E=n, a R=5 E=n/2, a R=5 E=n, b E=n/2, b E=n");
    enum { INSTANCES = 2, VARIANTS = 6, SEEDS = 4 };
    CHECK_EQUAL(plan_run_count(plan), INSTANCES * VARIANTS * SEEDS);
    CHECK_EQUAL(plan->baseline, 4);
    CHECK_EQUAL(seed_of_run(plan, 4), 7);
    CHECK_TEXT(changes_in(plan, 0), "E=7 R=3 c=0.5");
    CHECK_TEXT(changes_in(plan, 11), "R=2 selection=roulette T=7 c=0.5");
    const PlanInstance *small = &plan->instances.items[1];
    CHECK_TEXT(budget_text(test_arena, &plan->cells[6].budget), "iterations=120 steps=99");
    CHECK_EQUAL(small->checkpoints[0], 12);
    CHECK(isnan(small->checkpoints[1]));
    CHECK_EQUAL(plan->instances.items->checkpoints[1], 130);
}

TEST(an_axis_is_crossed_only_with_the_solvers_that_have_it) {
    const Plan *plan =
        plan_of(MINIMAL "parameters: {T: [10, 20]}\nbaseline: b T=20\n"
                        "variants: [{name: a}, {name: b, config: strong, parameters: {algorithm: rots}}]");
    CHECK_TEXT(labels_of(plan), "a T=10, a T=20, b");
    CHECK_EQUAL(plan->baseline, 2);
    CHECK_TEXT(changes_in(plan, 2), "algorithm=rots");
    CHECK_TEXT(value_in(plan, 2, "T"), "");
    CHECK_TEXT(labels_of(plan_of(MINIMAL "parameters: {T: [10, 20], algorithm: [rots, scatter]}")),
               "paper algorithm=rots, paper T=10 algorithm=scatter, paper T=20 algorithm=scatter");
    CHECK_TEXT(
        labels_of(plan_of(MINIMAL "parameters: {T: [10, 20], algorithm: rots}\n"
                                  "overrides: [{instances: [tai12a], parameters: {algorithm: scatter}}]")),
        "paper T=10, paper T=20");
}

TEST(a_commands_parameter_is_passed_as_written_unless_it_uses_n) {
    const Plan *plan = plan_of(
        MINIMAL "variants: [{name: a, command: [echo, '{alpha} {c} {init} {t} {rate} {word}'],"
                " parameters: {alpha: 19/20, c: 7.50, init: Greedy, t: n/5, rate: n/8, word: n-gram}}]");
    CHECK_TEXT(arguments_in(plan, 0).items[1], "19/20 7.50 Greedy 2 1.5 n-gram");
}

TEST(budgets_and_seeds_may_differ_by_variant_and_instance) {
    const Plan *plan =
        plan_of("instances: [tai12a, tai15a]\nseeds: 1..3\nbudget: {seconds: 90s, target: 5}\n"
                "variants: [{name: a}, {name: long, budget: {seconds: 1h 30min}, seeds: [9, 2]}]\n"
                "overrides: [{instances: [tai15a], variants: a, seeds: [3]}]");
    CHECK_TEXT(budget_text(test_arena, &plan->cells[1].budget), "seconds=5400 target=5");
    CHECK_TEXT(strings_join(test_arena, &plan->columns, " "), "90 5400");
    CHECK_EQUAL(checkpoint_of(plan, 1, 0), 90);
    CHECK(isnan(checkpoint_of(plan, 0, 1)));
    const char *runs = "";
    for (int run = 0; run < plan_slot_count(plan); run++)
        if (plan_has_run(plan, run))
            runs = string_format(test_arena, "%s %d:%d", runs, cell_of_run(plan, run),
                                 (int)seed_of_run(plan, run));
    CHECK_TEXT(runs, " 0:1 0:2 0:3 1:2 1:9 2:3 3:2 3:9");
    CHECK_EQUAL(plan_run_count(plan), 8);
    CHECK(same_runs("instances: [tai12a]\nvariants: [{name: a, budget: {seconds: 100ms}}]",
                    "instances: [tai12a]\nbudget: {seconds: 0.1}"));
}

TEST(the_baseline_is_the_configs_own_point_where_the_grid_has_it) {
    CHECK_EQUAL(plan_of(MINIMAL "parameters: {R: [2, 5], E: [n/2, 1*n, 2*n]}")->baseline, 4);
    CHECK_EQUAL(plan_of(MINIMAL "config: strong\nparameters: {R: [5, 2]}")->baseline, 1);
    CHECK_EQUAL(plan_of(MINIMAL "parameters: {R: [2, 5], E: [3, 4]}")->baseline, 0);
}

TEST(instances_are_grouped_by_family_or_by_the_spec) {
    const char *instances = "instances: [tai12a, tai64c, tai15a]\nbudget: {steps: 1}\n";
    CHECK_TEXT(plan_of(instances)->instances.items[1].group, "tai*c");
    const Plan *plan =
        plan_of(string_format(test_arena, "%sgroups: {small: tai12a, uniform: ['tai*a']}", instances));
    CHECK_TEXT(plan->instances.items[0].group, "small");
    CHECK_TEXT(plan->instances.items[1].group, "other");
    CHECK_TEXT(plan->instances.items[2].group, "uniform");
}

TEST(the_paper_config_is_the_default) {
    CHECK_TEXT(changes_in(plan_of(MINIMAL), 0), "");
}

TEST(the_library_reads_each_shipped_config_as_a_spec_does) {
    qap_params *params = memory_require(qap_params_create());
    for (const EmbeddedFile *config = SHIPPED_CONFIGS; config->name; config++) {
        const Plan *plan = plan_of(string_format(test_arena, MINIMAL "config: %s", config->name));
        const Settings *expected = &((const AlgorithmSolver *)plan->cells->solver)->settings;
        Settings loaded;
        REQUIRE(qap_params_set(params, "kicks", "77", NULL));
        REQUIRE(qap_params_load(params, config->name, NULL));
        REQUIRE(params_resolve(test_arena, params, 12, &(qap_budget){0}, &loaded, NULL));
        REQUIRE(loaded.algorithm == expected->algorithm);
        CHECK(memcmp(loaded.values, expected->values, loaded.algorithm->settings_size) == 0);
    }
    qap_error error;
    CHECK(!qap_params_load(params, "strnog", &error));
    CHECK_MENTIONS(error.message, "Did you mean 'strong'?");
    qap_params_free(params);
}

TEST(identity_depends_on_meaning_alone) {
    CHECK(same_runs(MINIMAL, "Name: x\nINSTANCES: TAI12A\nBudget:\n  Iterations: 1e1\ncheckpoints: [1, "
                             "2]\nparameters: {e: 12.0, set_form: No}\n"));
    CHECK(same_runs(MINIMAL "parameters: {T: 5, R: 3}",
                    MINIMAL "x-base: &base {T: 5, R: 9}\nparameters: {R: 3, <<: *base}\n---\n"));
    CHECK(!same_runs(MINIMAL, MINIMAL "parameters: {c: 0.0500001}"));
    CHECK(!same_runs(MINIMAL, "instances: [tai12a]\nbudget: {iterations: 11}"));
    CHECK(!same_runs(MINIMAL, "instances: [tai12a]\nbudget: {iterations: 10, target: best_known}"));
    CHECK(!same_runs(MINIMAL, "instances: [tai15a]\nbudget: {iterations: 10}"));
}

static void check_start(const char *message, const char *start) {
    CHECK_TEXT(string_copy(test_arena, message, strnlen(message, strlen(start))), start);
}

static void check_mistake(const char *text, const char *place, const char *remedy) {
    Plan plan;
    qap_error error = {0};
    CHECK(!spec_parse("s.yaml", text, &plan, &error));
    CHECK_EQUAL(error.kind, QAP_BAD_INPUT);
    check_start(error.message, string_format(test_arena, "s.yaml:%s", place));
    CHECK_MENTIONS(error.message, remedy);
    plan_release(&plan);
}

TEST(mistakes_have_a_place_and_a_remedy) {
    check_mistake(MINIMAL "seed: 1", "3:1:", "Did you mean 'seeds'?");
    check_mistake(MINIMAL "parameters: {steps: [10, 20]}", "3:14:", "budget: {steps: ...}");
    check_mistake("instances: [tai12x]\nbudget: {steps: 1}", "1:13:", "Did you mean 'tai12a'?");
    check_mistake(MINIMAL "Budget: {steps: 1}", "3:1:", "duplicate key 'Budget', first on line 2");
    check_mistake(MINIMAL "parameters: {c: 2}", "3:17:", "from 0 to 1");
    check_mistake(MINIMAL "parameters: {T: 100/(n-12)}", "3:17:", "for tai12a, n = 12");
    check_mistake(MINIMAL "parameters: {E: 25}", "3:17:", "above population = 24");
    check_mistake(MINIMAL "parameters: {population: 5}", "3:26:", "lower E");
    check_mistake(MINIMAL "parameters: {E: [n/2, max(5,n)]}", "3:23:", "put quotes");
    check_mistake(MINIMAL "parameters: {E: max(5,n)}", "3:17:", "put quotes");
    check_mistake(MINIMAL "parameters: {R: [3, 3]}", "3:21:", "duplicate value");
    check_mistake(MINIMAL "parameters: {R: []}", "3:17:", "at least one");
    check_mistake(MINIMAL "parameters: {selection: rulette}", "3:25:", "Did you mean 'roulette'?");
    check_mistake(MINIMAL "seeds: [1..5, 3]", "3:15:", "duplicate seed 3");
    check_mistake(MINIMAL "seeds: 5..1", "3:8:", "lower seed first");
    check_mistake(MINIMAL "baseline: papr", "3:11:", "Did you mean 'paper'?");
    check_mistake(MINIMAL "config: strnog", "3:9:", "Did you mean 'strong'?");
    check_mistake(MINIMAL "variants: [{name: a}, {name: a}]", "3:30:", "its own name");
    check_mistake(MINIMAL "overrides: [{instances: [tai12a], variants: []}]", "3:45:", "apply to nothing");
    check_mistake(MINIMAL "overrides: [{instances: [tai15a]}]", "3:26:", "unknown instance");
    check_mistake(MINIMAL "parameters: {T: [1, 2]}\noverrides: [{instances: [tai12a], parameters: {T: 3}}]",
                  "4:51:", "axis");
    check_mistake(MINIMAL "variants: [{name: a, command: [sh, '{sede}']}]", "3:36:", "Did you mean 'seed'?");
    check_mistake(MINIMAL "variants: [{name: a, command: sh x}]", "3:31:", "is a list");
    check_mistake(MINIMAL "variants: [{name: a, command: [sh], anytime: yes}]", "3:46:", "seconds or target");
    check_mistake(MINIMAL "variants: [{name: a, command: [sh], stdin: true}]", "3:44:", "{instance}");
    check_mistake(MINIMAL "variants: [{name: a, anytime: true}]", "3:31:", "with a command");
    check_mistake("instances: [tai12a]\nbudget: {seconds: 2 weeks}", "2:19:", "30min");
    check_mistake(MINIMAL "groups: {grids: ['sko*']}", "3:18:", "unknown instance");
    check_mistake(MINIMAL "charts: {style: colum}", "3:17:", "Did you mean 'column'?");
    check_mistake(MINIMAL "---\nname: b", "4:1:", "second YAML document");
    check_mistake("instances: [*.dat]\n", "1:", "put quotes");
    check_mistake("instances:\n\t- tai12a\n", "2:1:", "spaces");
    check_mistake("instances: &a [*a]\n", "1:16:", "anchor");
    check_mistake("instances: [tai12a]\n", "1:1:", "no budget");
    check_mistake("instances: [tai12a]\nbudget: {steps: 0}", "2:17:", "at least 1");
    check_mistake("instances: [tai12a]\nbudget: {steps: 5}\nparameters: {I1: 0, beta: 0}",
                  "3:18:", "never end");
    check_mistake(MINIMAL "checkpoints: [1,000, 2,500]", "3:17:", "without commas");
    check_mistake(MINIMAL "parameters: {c: 0,5}", "3:19:", "without commas");
    check_mistake(MINIMAL "checkpoints: [0.5]", "3:15:", "checkpoint_unit");
    check_mistake(MINIMAL "variants: [{name: a, T: 5}]", "3:22:", "parameters: {T");
    check_mistake("", "1:1:", "no instances");
}

TEST(limits_are_refused_before_anything_grows) {
    check_mistake(
        string_format(test_arena, "a: %s", (char *)memset(NEW(test_arena, char, 100001), '[', 100000)),
        "1:", "nesting");
    const char *bomb = "a0: &a0 [x, x, x, x, x, x, x, x]\n";
    for (int i = 1; i < 12; i++)
        bomb = string_format(test_arena, "%sa%d: &a%d [*a%d, *a%d, *a%d, *a%d]\n", bomb, i, i, i - 1, i - 1,
                             i - 1, i - 1);
    check_mistake(bomb, "", "aliases");
    check_mistake(MINIMAL "seeds: 0..9223372036854775807", "3:8:", "limit of 10000000 runs");
    check_mistake(MINIMAL "x-ten: &t [2,3,4,5,6,7,8,9,10,11]\nparameters: {T: *t, R: *t, E: *t, I1: *t, I2: "
                          "*t, alpha: *t, beta: *t}",
                  "4:13:", "grid");
    CHECK_EQUAL(plan_run_count(plan_of(MINIMAL "seeds: 1..1e6")), 1000000);
}

TEST(mangled_specs_are_read_or_refused_with_a_place) {
    static const char original[] =
        MINIMAL "seeds: [1..3, 9]\nparameters: &p {E: [n/2, 'max(2,n)'], c: 0.1}\nvariants:\n- {name: a}\n- "
                "{name: b, parameters: {<<: *p}}\n";
    static const char symbols[] = "[]{}:,&*'\"-# \n019n(";
    Random random = random_seeded(1);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
        char *text = string_format(test_arena, "%s", original);
        text[random_between(&random, 20, sizeof original - 2)] =
            symbols[random_below(&random, sizeof symbols - 1)];
        Plan plan;
        qap_error error = {0};
        const bool ok = spec_parse("s.yaml", text, &plan, &error);
        refused += !ok;
        if (ok) {
            CHECK_ABOVE(plan_run_count(&plan), 0);
        } else {
            CHECK_EQUAL(error.kind, QAP_BAD_INPUT);
            check_start(error.message, "s.yaml:");
        }
        plan_release(&plan);
    }
    CHECK_ABOVE(refused, 500);
    CHECK_BELOW(refused, 1000);
}
