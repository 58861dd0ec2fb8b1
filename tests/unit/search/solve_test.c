#include "fixtures.h"
#include "search/scatter/scatter.h"
#include "search/scatter/set_tabu.h"
#include "search/solve.h"
#include "search/tabu.h"
#include "system/hash.h"

static const char STRONG[] =
    "population=6 E=6 R=2 duplicates=reject min_distance=0.3 restart_after=2 growth=1.5 "
    "I1=n I2=2*n kicks=2 kick_size=0.3 tenure=adaptive stretch=3 twins=bar set_form=on";

static const char *const VARIANTS[] = {"", "init=random selection=roulette projection=exact",
                                       "tabu_rule=move tenure=random replacement=closest parent_tenure=0",
                                       STRONG, "algorithm=rots"};

typedef struct {
    int *permutation;
    qap_progress result;
    LIST(qap_progress) trace;
} Solved;

static void collect(const qap_progress *progress, void *context) {
    *PUSH(test_arena, ((Solved *)context)->trace) = *progress;
}

static Solved solve_on(const char *kernel, const qap_instance *instance, const char *changes,
                       qap_budget budget) {
    Solved solved = {.permutation = NEW(test_arena, int, instance->n)};
    const Settings settings = settings_with(instance->n, changes);
    const qap_options options = {
        .seed = 1, .budget = budget, .kernel = kernel, .on_improvement = collect, .context = &solved};
    REQUIRE(solve_with_settings(instance, &settings, &options, solved.permutation, &solved.result, NULL));
    REQUIRE(is_permutation(solved.permutation, instance->n));
    REQUIRE(solved.trace.count > 0);
    CHECK_EQUAL(qap_instance_cost(instance, solved.permutation), solved.result.cost);
    CHECK_EQUAL(solved.trace.items[solved.trace.count - 1].cost, solved.result.cost);
    return solved;
}

static Solved solve(const qap_instance *instance, const char *changes, qap_budget budget) {
    return solve_on(NULL, instance, changes, budget);
}

TEST(small_instances_are_solved_to_optimality) {
    for (int n = 1; n <= 8; n++) {
        const qap_instance *instances[] = {general_instance((uint64_t)n, n),
                                           block_instance((uint64_t)n, n, n / 2, n % 2)};
        for (int i = 0; i < COUNT_OF(instances); i++) {
            const int64_t optimum = brute_force_optimum(instances[i]);
            for (int variant = 0; variant < COUNT_OF(VARIANTS); variant++)
                CHECK_EQUAL(solve(instances[i], VARIANTS[variant],
                                  (qap_budget){.steps = 20000, .has_target = true, .target = optimum})
                                .result.cost,
                            optimum);
        }
    }
}

TEST(the_cycle_has_alpha_beta_and_gamma_iterations) {
    const Settings settings = settings_with(5, "alpha=2 beta=1 gamma=3");
    for (int i = 0; i < 12; i++)
        CHECK_EQUAL("oid"[iteration_kind(settings.values, i + 1)], "ooidddooiddd"[i]);
    const qap_instance *instance = general_instance(1, 10);
    CHECK_EQUAL(solve(instance, "", (qap_budget){.iterations = 7}).result.steps, (20 + 7) * 80);
    CHECK_EQUAL(solve(instance, "", (qap_budget){.iterations = 18}).result.steps, (20 + 16) * 80 + 2 * 1200);
    CHECK_EQUAL(solve(instance, "kicks=2", (qap_budget){.iterations = 7}).result.steps, 3 * (20 + 7) * 80);
}

TEST(a_stalled_population_restarts_larger) {
    const qap_instance *flat = kept(instance_allocate(5, NULL));
    const Solved solved =
        solve(flat, "population=4 E=2 I1=10 beta=0 restart_after=3 growth=2", (qap_budget){.iterations = 40});
    CHECK_EQUAL(solved.result.steps, 10 * (40 + 4 + 8 + 16));
}

TEST(the_first_limit_reached_ends_a_run) {
    const qap_instance *instance = general_instance(2, 15);
    const Solved early = solve(instance, "", (qap_budget){.iterations = 100, .steps = 123});
    CHECK_EQUAL(early.result.steps, 123);
    CHECK_EQUAL(early.result.iterations, 0);
    const Solved aimed =
        solve(instance, "", (qap_budget){.iterations = 100, .has_target = true, .target = early.result.cost});
    CHECK_EQUAL(aimed.result.cost, early.result.cost);
    CHECK_EQUAL(aimed.result.steps, early.trace.items[early.trace.count - 1].steps);
    CHECK_AT_LEAST(solve(instance, "I1=0 I2=0", (qap_budget){.seconds = 0.01}).result.seconds, 0.01);
    CHECK_EQUAL(solve(instance, "algorithm=rots", (qap_budget){.iterations = 77}).result.steps, 77);
}

TEST(a_shorter_run_is_a_prefix_of_a_longer_one) {
    const qap_instance *instance = general_instance(3, 25);
    const Solved whole = solve(instance, "", (qap_budget){.iterations = 30});
    for (int i = 1; i < whole.trace.count; i += 3) {
        const qap_progress *improvement = &whole.trace.items[i];
        CHECK_BELOW(improvement->cost, improvement[-1].cost);
        CHECK_EQUAL(solve(instance, "", (qap_budget){.steps = improvement->steps}).result.cost,
                    improvement->cost);
    }
}

static int64_t cost_after(const Solved *solved, int64_t steps) {
    int64_t cost = INT64_MAX;
    FOR_EACH (improvement, solved->trace)
        if (improvement->steps <= steps)
            cost = improvement->cost;
    return cost;
}

/* Several small moves may fall within one step, and a run ends at the first of them that completes its last.
 */
TEST(so_it_is_to_within_a_step_when_other_work_counts_as_steps) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_grid(7, 6, true, &optimum);
    const char *changes = SMALL_CYCLE "relaxation=3 coarse_annealing=5*n sparse_annealing=200 "
                                      "beam=1 focus=1 parts=9 cluster_size=4 part_steps=5";
    const Solved whole = solve(instance, changes, (qap_budget){.steps = 9000});
    for (int64_t steps = 1; steps < 9000; steps += 1 + steps / 5) {
        const int64_t cost = solve(instance, changes, (qap_budget){.steps = steps}).result.cost;
        CHECK_AT_LEAST(cost, cost_after(&whole, steps));
        CHECK_AT_MOST(cost, cost_after(&whole, steps - 1));
    }
}

TEST(the_set_search_takes_the_best_exchange) {
    for (int trial = 0; trial < 30; trial++) {
        const qap_instance *instance = block_instance((uint64_t)trial, 14, 2 + trial % 11, trial % 2);
        Search *search = new_search(instance, "");
        Point point = {new_permutation(&search->random, 14), 0};
        search_evaluate(search, &point);
        int64_t best = point.cost;
        for (int pair = 0; pair < 14 * 14; pair++)
            best = MIN(best, cost_after_swap(instance, point.firm_at, pair / 14, pair % 14));
        set_tabu_improve(
            memory_require(set_tabu_create(search, memory_require(block_find(test_arena, instance)))), &point,
            1, (TabuRules){.tenure = 3});
        CHECK_EQUAL(point.cost, best);
        CHECK_EQUAL(qap_instance_cost(instance, point.firm_at), best);
    }
}

static int64_t after_a_walk(TabuRules rules, uint64_t seed, bool best_is_unbeatable) {
    Search *search = new_search(general_instance(seed, 12), "");
    const Tabu tabu = tabu_create(search, rules);
    Point point = {new_permutation(&search->random, 12), 0};
    search_evaluate(search, &point);
    if (best_is_unbeatable)
        search->best.cost = -(INT64_C(1) << 40);
    tabu_improve(&tabu, &point, 100);
    return qap_instance_cost(search->instance, tabu.walk->firm_at);
}

TEST(the_overall_aspiration_differs_only_where_an_earlier_run_was_better) {
    const TabuRules own = {.tenure = 100};
    const TabuRules overall = {.tenure = 100, .aspires_to_overall_best = true};
    int differences = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        CHECK_EQUAL(after_a_walk(own, seed, false), after_a_walk(overall, seed, false));
        CHECK_EQUAL(after_a_walk(own, seed, false), after_a_walk(own, seed, true));
        differences += after_a_walk(own, seed, true) != after_a_walk(overall, seed, true);
    }
    CHECK_ABOVE(differences, 0);
}

TEST(bad_requests_are_errors) {
    const qap_instance *instance = general_instance(4, 6);
    qap_params *params = memory_require(qap_params_create());
    qap_error error;
    CHECK(!qap_solve(instance, NULL, &(qap_options){0}, NULL, NULL, &error));
    CHECK_EQUAL(error.kind, QAP_BAD_INPUT);
    CHECK(!qap_params_set(params, "c", "1.5", NULL));
    CHECK(!qap_params_set(params, "selection", "best", NULL));
    CHECK(!qap_params_set(params, "size", "1", NULL));
    CHECK(qap_params_set(params, "e", "3*n", NULL));
    CHECK(!qap_solve(instance, params, &(qap_options){.budget.steps = 1}, NULL, NULL, &error));
    CHECK_MENTIONS(error.message, "E = 18 is above population = 12");
    qap_params_free(params);
}

static uint64_t digest_of_paths(const char *kernel) {
    const qap_instance *instances[] = {general_instance(5, 21), block_instance(5, 24, 9, true)};
    const char *paths = "";
    for (int i = 0; i < COUNT_OF(instances) * COUNT_OF(VARIANTS); i++) {
        const Solved solved = solve_on(
            kernel, instances[i % 2],
            string_format(test_arena, "I1=4 I2=300 %s", *VARIANTS[i / 2] ? VARIANTS[i / 2] : "c=0.05"),
            (qap_budget){.steps = 4000});
        FOR_EACH (improvement, solved.trace)
            paths = string_format(test_arena, "%llx %lld %lld", (unsigned long long)hash_text(paths),
                                  (long long)improvement->cost, (long long)improvement->steps);
    }
    return hash_text(paths);
}

/* The paths of the release: stored runs and published figures rest on them. */
TEST(the_search_path_is_that_of_the_release_on_every_kernel) {
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++)
        if (kernel_is_supported(kernel))
            CHECK_EQUAL(digest_of_paths(KERNEL_NAMES[kernel]), 0x8e50eaa1ece97fbaU);
}
