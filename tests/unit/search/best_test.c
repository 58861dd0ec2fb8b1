/* Annealing, and the parts that the config `best` adds to the scatter search. */
#include "fixtures.h"
#include "search/cooling.h"
#include "search/scatter/focus.h"
#include "search/scatter/restarts.h"

static const char *const ADDITIONS[] = {
    "algorithm=anneal",
    "relaxation=3 I1=4",
    "iterated=20 I1=4",
    "annealing=200 I1=4",
    "schedule=shared beam=9 focus=1 parts=3 cluster_size=2 part_steps=5 I1=4",
    "improver=anneal",
    "improver=adaptive",
    "beam=9",
    "parts=3 cluster_size=2 part_steps=5",
    "winners=2 population=3 E=3 restart_after=1 I1=4"};

TEST(every_addition_solves_small_instances_to_optimality) {
    for (int i = 0; i < COUNT_OF(ADDITIONS); i++) {
        for (int n = 1; n <= 7; n++) {
            const qap_instance *instance = general_instance((uint64_t)n, n);
            const qap_budget budget = {
                .steps = 50000, .has_target = true, .target = brute_force_optimum(instance)};
            CHECK_EQUAL(solve_with(instance, ADDITIONS[i], (qap_options){.budget = budget}).cost,
                        budget.target);
        }
    }
}

TEST(every_addition_ends_where_all_points_cost_the_same) {
    const qap_instance *flat = kept(instance_allocate(12, NULL));
    for (int i = 0; i < COUNT_OF(ADDITIONS); i++)
        CHECK_EQUAL(solve_with(flat, ADDITIONS[i], (qap_options){.budget.steps = 4000}).steps, 4000);
}

TEST(every_addition_takes_one_path_on_all_kernels) {
    const qap_instance *instance = general_instance(3, 18);
    for (int i = 0; i < COUNT_OF(ADDITIONS); i++) {
        qap_options options = {.seed = 1, .budget.iterations = 3, .kernel = "reference"};
        const qap_progress expected = solve_with(instance, ADDITIONS[i], options);
        options.kernel = "auto";
        const qap_progress result = solve_with(instance, ADDITIONS[i], options);
        CHECK_EQUAL(result.cost, expected.cost);
        CHECK_EQUAL(result.steps, expected.steps);
    }
}

/* With two firms, a sweep is one offer. Uphill it is taken with the chance exp(-rise / temperature). */
TEST(annealing_follows_the_metropolis_rule) {
    const qap_instance *instance =
        kept(qap_instance_create(2, (int64_t[]){0, 1, 0, 0}, (int64_t[]){0, 0, 1000, 0}, NULL));
    Search search;
    REQUIRE(search_open(&search, instance, NULL, &(qap_options){.budget.steps = INT64_MAX}, NULL));
    Annealer annealer = annealer_create(&search, &search.arena, noise_create(&search), NULL);
    Point point = {(int[]){0, 1}, 0};
    annealer_start(&annealer, &point);
    const int steps = 100000;
    const int64_t rises = annealer_hold(&annealer, 500, steps) / 2;
    /* A rise and the fall after it are two steps each, with the end of their sweeps. */
    const int64_t refusals = steps - 4 * rises;
    CHECK(is_plausible((int)rises, (int)(rises + refusals), exp(-2)));
    search_close(&search);
}

TEST(the_beam_finds_a_planted_grid_in_either_matrix) {
    for (int grid_first = 0; grid_first < 2; grid_first++) {
        int64_t optimum = 0;
        const qap_instance *instance = planted_grid(8, 7, grid_first, &optimum);
        const qap_options options = {.seed = 1, .budget.iterations = 1};
        CHECK_EQUAL(solve_with(instance, "population=10 E=10 beam=8*n", options).cost, optimum);
        CHECK_ABOVE(solve_with(instance, "population=10 E=10", options).cost, optimum);
    }
}

/* With no tabu steps at all, whatever is gained is the parts' doing. */
TEST(parts_improve_the_best_point) {
    const qap_instance *instance = general_instance(4, 40);
    const qap_options options = {.seed = 1, .budget.iterations = 1};
    const qap_progress without = solve_with(instance, "I1=0 cluster_size=8 part_steps=5", options);
    const qap_progress with = solve_with(instance, "I1=0 cluster_size=8 part_steps=5 parts=5", options);
    CHECK_EQUAL(without.steps, 0);
    CHECK_ABOVE(with.steps, 0);
    CHECK_BELOW(with.cost, without.cost);
}

TEST(focus_acts_only_on_sparse_instances_and_keeps_to_the_budget) {
    int64_t optimum = 0;
    const qap_instance *sparse = planted_grid(6, 5, true, &optimum);
    const qap_options options = {.seed = 1, .budget.iterations = 10};
    const int64_t plain_steps = solve_with(sparse, "I1=10 I2=10", options).steps;
    const int tabu_runs_on_a_half = 9;
    const int steps_of_such_a_run = 10 / 2;
    const int closing_steps = sparse->n / 2;
    const int64_t added =
        options.budget.iterations * (tabu_runs_on_a_half * steps_of_such_a_run + closing_steps);
    CHECK_EQUAL(solve_with(sparse, "I1=10 I2=10 focus=1", options).steps, plain_steps + added);
    CHECK_EQUAL(solve_with(general_instance(1, 30), "I1=10 I2=10 focus=1", options).steps, plain_steps);
    for (int64_t steps = 600; steps < 700; steps += 7)
        CHECK_EQUAL(solve_with(sparse, "I1=10 I2=10 focus=1", (qap_options){.budget.steps = steps}).steps,
                    steps);
}

TEST(focus_keeps_the_placements_on_which_a_cluster_agrees) {
    enum { N = 12 };
    Search *search = new_search(general_instance(2, N), "I1=40");
    Population population = {0};
    REQUIRE(population_reset(&population, N, 2, 2));
    Point point = {(int[N]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, 0};
    population_add(&population, &point);
    memcpy(point.firm_at, (int[]){1, 2, 3, 4, 0}, 5 * sizeof(int));
    population_add(&population, &point);
    REQUIRE(focus_on_cluster(search, &population, &point));
    for (int site = 5; site < N; site++)
        CHECK_EQUAL(point.firm_at[site], site);
    const Part part = part_create(test_arena, search->instance, point.firm_at, (int[]){0, 1, 2, 3, 4}, 5);
    CHECK_EQUAL(qap_instance_cost(&part.instance, (int[]){0, 1, 2, 3, 4}),
                brute_force_optimum(&part.instance));
    population_release(&population);
}

TEST(earlier_winners_join_a_stalled_population_once) {
    const ScatterSettings *settings = settings_with(6, "duplicates=reject").values;
    Winners winners = {0};
    REQUIRE(population_reset(&winners.points, 6, 4, 0));
    Point spare = {(int[6]){0}, 0};
    Population *first = rotations(6, 3, 3);
    point_copy(&first->members[0].point, (int[]){5, 4, 3, 2, 1, 0}, 7, 6);
    CHECK(!winners_meet(&winners, first, settings, 6, &spare));

    Population *second = rotations(6, 3, 3);
    CHECK(winners_meet(&winners, second, settings, 6, &spare));
    CHECK_EQUAL(second->members[0].point.cost, 7);
    CHECK_EQUAL(second->members[0].point.firm_at[0], 5);
    second->members[0].point.cost = 4;
    CHECK(!winners_meet(&winners, second, settings, 6, &spare));
    CHECK_EQUAL(winners.points.size, 2);
    CHECK_EQUAL(winners.points.members[0].point.cost, 4);
    CHECK_EQUAL(winners.points.members[1].point.cost, 10);
    population_release(&winners.points);
}
