#include "fixtures.h"
#include "search/scatter/operators/operator.h"
#include "search/solve.h"

#define ALL_OPERATORS                                                                                        \
    SMALL_CYCLE "relaxation=4 iterated=5*n annealing=50*n coarse_annealing=30*n sparse_annealing=2000 "      \
                "beam=8*n focus=2 parts=9"

static qap_progress after_steps(const qap_instance *instance, const char *changes, int64_t steps,
                                uint64_t seed) {
    return solve_with(instance, changes, (qap_options){.seed = seed, .budget.steps = steps});
}

TEST(work_goes_to_the_relaxation_where_it_pays) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_matching(150, &optimum);
    CHECK_EQUAL(after_steps(instance, ALL_OPERATORS, 6000, 1).cost, optimum);
    CHECK_ABOVE(after_steps(instance, ALL_OPERATORS " relaxation=0", 6000, 1).cost, optimum);
}

TEST(work_goes_to_the_beam_where_it_pays) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_grid(10, 9, true, &optimum);
    const qap_budget budget = {.steps = 1000000, .has_target = true, .target = optimum};
    const qap_progress with = solve_with(instance, ALL_OPERATORS, (qap_options){.seed = 1, .budget = budget});
    CHECK_EQUAL(with.cost, optimum);
    CHECK_ABOVE(after_steps(instance, ALL_OPERATORS " beam=0", with.steps, 1).cost, optimum);
}

/* On a graph matching, the iterated search stays far behind. Its few iterations take many steps each. */
TEST(an_operator_that_gains_nothing_costs_almost_nothing) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_matching(40, &optimum);
    const int64_t alone = after_steps(instance, SMALL_CYCLE "schedule=shared", 100000, 1).iterations;
    const int64_t shared = after_steps(instance, SMALL_CYCLE "iterated=5*n", 100000, 1).iterations;
    CHECK_ABOVE(shared, 0.85 * (double)alone);
    CHECK(shared != alone);
}

TEST(every_operator_keeps_to_a_budget_in_steps) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_grid(7, 6, true, &optimum);
    for (int64_t steps = 1; steps < 30000; steps = steps * 3 / 2 + 1)
        CHECK_EQUAL(after_steps(instance, ALL_OPERATORS " cluster_size=4", steps, 2).steps, steps);
}

/* A beam too narrow to find the grid, so that its population fills, stalls and restarts. */
TEST(all_operators_together_give_one_true_result_on_every_kernel) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_grid(7, 6, false, &optimum);
    const Settings settings = settings_with(instance->n, ALL_OPERATORS " beam=1 cluster_size=4 part_steps=5");
    int *firm_at = NEW(test_arena, int, instance->n);
    qap_options options = {.seed = 1, .budget.steps = 40000, .kernel = "portable"};
    qap_progress expected = {0};
    REQUIRE(solve_with_settings(instance, &settings, &options, firm_at, &expected, NULL));
    REQUIRE(is_permutation(firm_at, instance->n));
    CHECK_EQUAL(qap_instance_cost(instance, firm_at), expected.cost);
    options.kernel = "auto";
    qap_progress result = {0};
    REQUIRE(solve_with_settings(instance, &settings, &options, firm_at, &result, NULL));
    CHECK_EQUAL(result.cost, expected.cost);
    CHECK_EQUAL(result.iterations, expected.iterations);
}

TEST(a_child_near_the_top_puts_off_the_restart_of_an_operator) {
    Search *search = new_search(general_instance(5, 30), SMALL_CYCLE "population=12 I1=5 restart_after=100");
    const Improvement improvement = improvement_create(search);
    Workplace place = {.search = search, .settings = *scatter_settings(search), .improvement = &improvement};
    const Scatter *scatter = &place.scatter;
    REQUIRE(cycle_open(&place));
    int progress_without_a_record = 0;
    for (int turn = 0; turn < 100; turn++) {
        const int64_t record = search->best.cost;
        int64_t cost = 0;
        REQUIRE(cycle_take_turn(&place, &cost));
        if (scatter->iterations > 0 && cost >= record)
            progress_without_a_record += scatter->last_progress == scatter->iterations;
    }
    CHECK_ABOVE(progress_without_a_record, 0);
    CHECK_BELOW(progress_without_a_record, 50);
    scatter_close(&place.scatter);
    population_release(&place.winners.points);
}

/* Both soon have the optimum, and then only the favourite is patient. The iterated search has few iterations.
 */
TEST(the_work_that_nobody_earns_goes_to_the_operator_that_claimed_to_be_the_favourite) {
    Random random = random_seeded(3);
    const Entries uniform = {.lowest = 0, .highest = 99, .symmetric = true};
    const qap_instance *instance = random_instance(&random, 10, uniform, uniform);
    const int64_t alone = after_steps(instance, SMALL_CYCLE "schedule=shared", 100000, 1).iterations;
    CHECK_BELOW(after_steps(instance, SMALL_CYCLE "iterated=50*n", 100000, 1).iterations,
                0.6 * (double)alone);
}

/* A small uniform instance has basins that most shakes fall back into. */
TEST(the_iterated_search_leaves_a_deep_basin) {
    enum { TURNS = 1500, LATE_TURNS = 500 };
    Random random = random_seeded(3);
    const Entries uniform = {.lowest = 0, .highest = 99, .symmetric = true};
    Search *search = new_search(random_instance(&random, 28, uniform, uniform), SMALL_CYCLE "iterated=10*n");
    const Improvement improvement = improvement_create(search);
    Workplace place = {.search = search, .settings = *scatter_settings(search), .improvement = &improvement};
    REQUIRE(iterated_operator.open(&place));
    CHECK(place.claims_to_be_favourite);
    int repeats = 0;
    int64_t last = 0;
    for (int turn = 0; turn < TURNS; turn++) {
        int64_t cost = 0;
        REQUIRE(iterated_operator.take_turn(&place, &cost));
        repeats += turn >= TURNS - LATE_TURNS && cost == last;
        last = cost;
    }
    CHECK_BELOW(repeats, 0.5 * LATE_TURNS);
}

static bool stops_at_once(void *context) {
    (void)context;
    return true;
}

/* Filling the table of a large instance takes as long as hundreds of steps. */
TEST(a_search_that_is_told_to_stop_gives_up_filling_its_table) {
    const char *all_operators = ALL_OPERATORS;
    const char *const searches[] = {"", "algorithm=rots", "algorithm=bls", "algorithm=anneal", all_operators};
    const qap_instance *instance = general_instance(7, 300);
    for (int i = 0; i < COUNT_OF(searches); i++)
        CHECK_EQUAL(solve_with(instance, searches[i], (qap_options){.should_stop = stops_at_once}).steps, 0);
}
