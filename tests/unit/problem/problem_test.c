/* Every combination of a problem's features, against a brute force that knows nothing of instances. */
#include "kernel/kernel.h"
#include "testing.h"

#include <qap/qap.h>

enum { DECIMALS = 1, SPARE_SITES = 2, LINEAR = 4, FIXED = 8, START = 16, MAXIMISE = 32, COMBINATIONS = 64 };
enum { MOST_SITES = 7, ORACLE_DECIMALS = 4 };

static qap_matrix random_matrix(Random *random, int count, int decimals) {
    int64_t *entries = NEW(test_arena, int64_t, count);
    for (int i = 0; i < count; i++)
        entries[i] = random_between(random, -9, 60);
    return (qap_matrix){entries, decimals};
}

static qap_problem random_problem(Random *random, int features) {
    const int sites = random_between(random, 3, MOST_SITES);
    const int firms = features & SPARE_SITES ? random_between(random, 1, sites - 1) : sites;
    const int most_decimals = features & DECIMALS ? 2 : 0;
    qap_problem problem = {.firms = firms, .sites = sites, .maximise = features & MAXIMISE};
    problem.flows = random_matrix(random, firms * firms, most_decimals / 2);
    problem.distances = random_matrix(random, sites * sites, random_between(random, 0, most_decimals));
    if (features & LINEAR)
        problem.linear = random_matrix(random, firms * sites, random_between(random, 0, 2 * most_decimals));
    const int *layout = new_permutation(random, sites);
    if (features & START)
        problem.start = layout;
    if (features & FIXED) {
        int *fixed = NEW(test_arena, int, firms);
        for (int firm = 0; firm < firms; firm++)
            fixed[firm] = firm == 0 || random_below(random, 3) == 0 ? layout[firm] : QAP_FREE;
        problem.fixed = fixed;
    }
    return problem;
}

static int64_t in_oracle_units(int64_t value, int decimals) {
    for (; decimals < ORACLE_DECIMALS; decimals++)
        value *= 10;
    return value;
}

static int64_t value_of(const qap_problem *problem, const int *site_of) {
    int64_t value = 0;
    for (int f = 0; f < problem->firms; f++) {
        for (int g = 0; g < problem->firms; g++) {
            const int64_t product = problem->flows.entries[f * problem->firms + g] *
                                    problem->distances.entries[site_of[f] * problem->sites + site_of[g]];
            value += in_oracle_units(product, problem->flows.decimals + problem->distances.decimals);
        }
        if (problem->linear.entries)
            value += in_oracle_units(problem->linear.entries[f * problem->sites + site_of[f]],
                                     problem->linear.decimals);
    }
    return value;
}

static bool is_allowed(const qap_problem *problem, int firm, int site) {
    return !problem->fixed || problem->fixed[firm] == QAP_FREE || problem->fixed[firm] == site;
}

/* The best value, negated when maximising. */
static int64_t brute_force(const qap_problem *problem, int *site_of, int firm, unsigned used) {
    if (firm == problem->firms)
        return problem->maximise ? -value_of(problem, site_of) : value_of(problem, site_of);
    int64_t best = INT64_MAX;
    for (int site = 0; site < problem->sites; site++) {
        if (used >> site & 1 || !is_allowed(problem, firm, site))
            continue;
        site_of[firm] = site;
        const int64_t found = brute_force(problem, site_of, firm + 1, used | 1U << site);
        best = MIN(best, found);
    }
    return best;
}

static qap_params *params_of(const char *algorithm) {
    qap_params *params = qap_params_create();
    REQUIRE(qap_params_load(params, algorithm, NULL) || qap_params_set(params, "algorithm", algorithm, NULL));
    return params;
}

/* Returns the cost, having checked that the layout is allowed and has it. */
static int64_t checked_cost(const qap_problem *problem, const qap_instance *instance,
                            const qap_params *params, qap_options options) {
    int permutation[MOST_SITES];
    int site_of[MOST_SITES];
    qap_progress result;
    REQUIRE(qap_solve(instance, params, &options, permutation, &result, NULL));
    REQUIRE(is_permutation(permutation, problem->sites));
    qap_problem_sites(instance, permutation, problem->firms, site_of);
    for (int firm = 0; firm < problem->firms; firm++)
        CHECK(is_allowed(problem, firm, site_of[firm]));
    CHECK_NEAR(qap_problem_value(instance, result.cost), (double)value_of(problem, site_of) / 1e4);
    return in_oracle_units(result.cost, qap_problem_decimals(instance));
}

static void check_algorithm(const qap_problem *problem, const qap_instance *instance, const char *algorithm,
                            int64_t optimum) {
    qap_params *params = params_of(algorithm);
    const int64_t target = optimum / in_oracle_units(1, qap_problem_decimals(instance));
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        const qap_options options = {.seed = 1,
                                     .budget = {.steps = 100000, .has_target = true, .target = target},
                                     .kernel = KERNEL_NAMES[kernel]};
        if (kernel_is_supported(kernel))
            CHECK_EQUAL(checked_cost(problem, instance, params, options), optimum);
    }
    const int64_t after_one_step = checked_cost(problem, instance, params, (qap_options){.budget.steps = 1});
    if (problem->start)
        CHECK_AT_MOST(after_one_step, (problem->maximise ? -1 : 1) * value_of(problem, problem->start));
    qap_params_free(params);
}

TEST(every_combination_of_features_reaches_the_optimum_on_every_kernel) {
    static const char *const algorithms[] = {"paper", "strong", "best", "rots", "bls", "anneal"};
    Random random = random_seeded(21);
    for (int trial = 0; trial < 2 * COMBINATIONS; trial++) {
        const qap_problem problem = random_problem(&random, trial % COMBINATIONS);
        const qap_instance *instance = kept(qap_problem_instance(&problem, NULL));
        const int64_t optimum = brute_force(&problem, (int[MOST_SITES]){0}, 0, 0);
        for (int i = 0; i < COUNT_OF(algorithms); i++)
            check_algorithm(&problem, instance, algorithms[i], optimum);
        int64_t bound = 0;
        REQUIRE(qap_lower_bound(instance, &bound, NULL));
        CHECK_AT_MOST(in_oracle_units(bound, qap_problem_decimals(instance)), optimum);
    }
}

TEST(the_bound_is_exact_without_flows) {
    Random random = random_seeded(22);
    for (int trial = 0; trial < 20; trial++) {
        qap_problem problem = random_problem(&random, LINEAR | (trial % 2 * FIXED));
        problem.flows.entries = NEW(test_arena, int64_t, MOST_SITES * MOST_SITES);
        int64_t bound = 0;
        REQUIRE(qap_lower_bound(kept(qap_problem_instance(&problem, NULL)), &bound, NULL));
        CHECK_EQUAL(in_oracle_units(bound, 0), brute_force(&problem, (int[MOST_SITES]){0}, 0, 0));
    }
}

static void check_refusal(qap_problem problem, const char *reason) {
    qap_error error = {0};
    CHECK(!qap_problem_instance(&problem, &error));
    CHECK_EQUAL(error.kind, QAP_BAD_INPUT);
    CHECK_MENTIONS(error.message, reason);
}

TEST(impossible_problems_are_refused) {
    const qap_matrix ones = {(int64_t[]){1, 1, 1, 1}, 0};
    const qap_matrix huge = {(int64_t[]){INT64_MAX / 4, 0, 0, INT64_MAX / 2}, 0};
    const qap_matrix fine = {ones.entries, 10};
    check_refusal((qap_problem){2, 1, ones, ones, .maximise = false}, "only 1 sites");
    check_refusal((qap_problem){2, 2, ones, ones, .fixed = (int[]){1, 1}}, "share site 1");
    check_refusal((qap_problem){2, 2, ones, ones, .fixed = (int[]){2, 1}}, "sites are 0 to 1");
    check_refusal((qap_problem){2, 2, ones, ones, .start = (int[]){0, QAP_FREE}}, "has no site");
    check_refusal((qap_problem){2, 2, ones, ones, .fixed = (int[]){1, QAP_FREE}, .start = (int[]){0, 1}},
                  "fixed to");
    check_refusal((qap_problem){2, 2, ones, ones, .linear = huge}, "overflow");
    check_refusal((qap_problem){2, 2, fine, fine, .maximise = false}, "decimals");
    const qap_problem fixed = {2, 2, ones, ones, .fixed = (int[]){1, QAP_FREE}};
    CHECK(!qap_swaps_create(kept(qap_problem_instance(&fixed, NULL)), 0, NULL, NULL));
}

TEST(distances_are_rounded_to_the_stated_decimals) {
    const qap_matrix points = {(int64_t[]){0, 0, 10, -25}, 1};
    int64_t distances[4];
    CHECK(qap_problem_distances(points, 2, QAP_EUCLIDEAN, 3, distances, NULL));
    CHECK_EQUAL(distances[1], 2693);
    CHECK(qap_problem_distances(points, 2, QAP_RECTILINEAR, 1, distances, NULL));
    CHECK_EQUAL(distances[2], 35);
    CHECK(qap_problem_distances(points, 2, QAP_RECTILINEAR, 0, distances, NULL));
    CHECK_EQUAL(distances[2], 4);
    CHECK(!qap_problem_distances(points, 2, QAP_EUCLIDEAN, 18, distances, NULL));
}

TEST(costs_are_written_and_read_in_the_users_units) {
    const CostUnit cents = {.decimals = 2};
    const CostUnit gain = {.decimals = 2, .is_maximised = true};
    CHECK_TEXT(cost_text(cents, -5).text, "-0.05");
    CHECK_TEXT(cost_text(gain, -1200).text, "12");
    CHECK_TEXT(cost_text(gain, 0).text, "0");
    CHECK_TEXT(cost_text((CostUnit){.decimals = 18}, INT64_MAX).text, "9.223372036854775807");
    int64_t cost = 0;
    CHECK(cost_of_number(cents, number_parse("1.239"), &cost));
    CHECK_EQUAL(cost, 123);
    CHECK(cost_of_number(gain, number_parse("1.231"), &cost));
    CHECK_EQUAL(cost, -124);
    CHECK(!cost_of_number(cents, number_parse("1e18"), &cost));
}
