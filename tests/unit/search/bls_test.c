#include "fixtures.h"
#include "search/solve.h"

typedef struct {
    int permutation[QAP_MAX_SIZE];
    qap_progress result;
} BlsRun;

static BlsRun *run_bls(const qap_instance *instance, const char *changes, qap_options options) {
    BlsRun *run = NEW(test_arena, BlsRun, 1);
    const Settings settings =
        settings_with(instance->n, string_format(test_arena, "algorithm=bls%s", changes));
    REQUIRE(solve_with_settings(instance, &settings, &options, run->permutation, &run->result, NULL));
    return run;
}

TEST(bls_solves_small_instances_to_optimality) {
    for (int n = 1; n <= 8; n++) {
        const qap_instance *instance = general_instance((uint64_t)n, n);
        const qap_budget budget = {
            .steps = 50000, .has_target = true, .target = brute_force_optimum(instance)};
        CHECK_EQUAL(run_bls(instance, "", (qap_options){.budget = budget})->result.cost, budget.target);
    }
}

TEST(an_iteration_of_bls_ends_in_a_local_optimum) {
    const qap_instance *instance = general_instance(1, 20);
    for (uint64_t seed = 0; seed < 10; seed++) {
        const BlsRun *run = run_bls(instance, "", (qap_options){.seed = seed, .budget.iterations = 2});
        for (int pair = 0; pair < 20 * 20; pair++)
            CHECK_AT_LEAST(cost_after_swap(instance, run->permutation, pair / 20, pair % 20),
                           run->result.cost);
    }
}

/* Where every point costs the same, descents are empty and each jump returns to the cost that it left. */
TEST(jumps_grow_while_they_fail_and_a_strong_one_follows_stagnation) {
    const qap_instance *flat = kept(instance_allocate(20, NULL));
    const qap_options options = {.budget.iterations = 4};
    CHECK_EQUAL(run_bls(flat, "", options)->result.steps, 3 + 4 + 5 + 6);
    const int64_t strong = run_bls(flat, " stagnation=2 strong_jump=10", options)->result.steps - (3 + 4 + 5);
    CHECK_AT_LEAST(strong, 198);
    CHECK_AT_MOST(strong, 202);
}

TEST(bls_takes_one_path_on_every_kernel_and_each_kind_of_jump_its_own) {
    static const char *const changes[] = {"", " stagnation=1 directed=0 recency=1",
                                          " stagnation=1 directed=0 recency=0"};
    const qap_instance *instance = general_instance(2, 33);
    int64_t steps[COUNT_OF(changes)];
    for (int i = 0; i < COUNT_OF(changes); i++) {
        qap_options options = {.seed = 1, .budget.iterations = 200, .kernel = "reference"};
        const BlsRun *expected = run_bls(instance, changes[i], options);
        steps[i] = expected->result.steps;
        for (KernelId kernel = KERNEL_PORTABLE; kernel < KERNEL_COUNT; kernel++) {
            options.kernel = KERNEL_NAMES[kernel];
            if (!kernel_is_supported(kernel))
                continue;
            const BlsRun *run = run_bls(instance, changes[i], options);
            CHECK_EQUAL(run->result.steps, steps[i]);
            CHECK_EQUAL(run->result.cost, expected->result.cost);
        }
    }
    CHECK(steps[0] != steps[1]);
    CHECK(steps[1] != steps[2]);
}
