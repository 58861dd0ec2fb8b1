#include "fixtures.h"
#include "search/coarse/coarse_annealer.h"
#include "search/coarse/groups.h"
#include "search/scatter/operators/operator.h"
#include "search/solve.h"

#include <stdlib.h>

/* Row i lies in cluster i % clusters. The clusters stand far apart on a line, each at most `blur` wide. */
static void write_clusters(int64_t *matrix, int n, int clusters, int blur, Random *random) {
    int *position = NEW(test_arena, int, n);
    for (int i = 0; i < n; i++)
        position[i] = 100 * (i % clusters) + random_between(random, 0, blur);
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            matrix[i * n + k] = abs(position[i] - position[k]);
}

static qap_instance *clustered_instance(uint64_t seed, int n, int clusters, int blur, bool of_sites) {
    Random random = random_seeded(seed);
    const Entries flows = {.lowest = -5, .highest = 50};
    qap_instance *instance = random_instance(&random, n, flows, flows);
    write_clusters(of_sites ? instance->a : instance->b, n, clusters, blur, &random);
    return instance;
}

TEST(groups_are_the_clusters_of_a_matrix_that_has_them) {
    enum { N = 50, CLUSTERS = 5 };
    Search *search = new_search(clustered_instance(1, N, CLUSTERS, 3, true), "");
    Groups groups = groups_create(search, CLUSTERS);
    const Scaled sites = scaled_create(search, search->instance->a);
    groups_find(&groups, search, &sites);
    CHECK_BELOW(groups_blur(&groups, search, &sites), 0.2);
    for (int i = 0; i < N; i++) {
        CHECK_EQUAL(groups.group_of[i], groups.group_of[i % CLUSTERS]);
        CHECK_EQUAL(groups.sizes[groups.group_of[i]], 10);
    }
    const Scaled firms = scaled_create(search, search->instance->b);
    groups_find(&groups, search, &firms);
    CHECK_ABOVE(groups_blur(&groups, search, &firms), 0.4);
}

TEST(an_instance_without_groups_has_no_coarse_annealer) {
    qap_instance *instance = general_instance(1, 40);
    CHECK(!coarse_annealer_create(new_search(instance, "")));
    for (int i = 0; i < 40 * 40; i++)
        instance->a[i] = instance->b[i] = 0;
    CHECK(!coarse_annealer_create(new_search(instance, "")));
}

TEST(a_few_huge_entries_make_no_groups) {
    enum { N = 40 };
    qap_instance *instance = general_instance(1, N);
    for (int k = 1; k < N; k++)
        instance->a[k] = instance->a[k * N] = 100000;
    CHECK(!coarse_annealer_create(new_search(instance, "")));
}

static int64_t best_of_coolings(const qap_instance *instance) {
    Search *search = new_search(instance, "");
    CoarseAnnealer *annealer = coarse_annealer_create(search);
    REQUIRE(annealer);
    coarse_regroup(annealer);
    int64_t best = INT64_MAX;
    for (int cooling = 0; cooling < 40; cooling++) {
        int *firm_at = new_permutation(&search->random, instance->n);
        coarse_anneal(annealer, firm_at, 1, 200);
        REQUIRE(is_permutation(firm_at, instance->n));
        best = MIN(best, qap_instance_cost(instance, firm_at));
    }
    return best;
}

/* Where the places of a group are truly alike, its estimates are the costs. */
TEST(coarse_coolings_alone_solve_an_instance_of_exact_groups) {
    enum { N = 8, CLUSTERS = 3 };
    for (int kind = 0; kind < 6; kind++) {
        const bool of_sites = kind % 2;
        qap_instance *instance = clustered_instance(kind, N, CLUSTERS, 0, of_sites);
        CHECK_EQUAL(best_of_coolings(instance), brute_force_optimum(instance));
        REQUIRE(instance_add_linear(instance, NULL));
        for (int site = 0; site < N; site++) {
            for (int firm = 0; firm < N; firm++) {
                const int group = (of_sites ? site : firm) % CLUSTERS;
                const int node = of_sites ? firm : site;
                instance->linear[site * N + firm] = 2000 * ((node + 1) * (group + 2) % 7);
            }
        }
        CHECK_EQUAL(best_of_coolings(instance), brute_force_optimum(instance));
    }
}

static bool claims_to_be_favourite(const Operator *claimant, const qap_instance *instance) {
    Search *search = new_search(instance, SMALL_CYCLE "coarse_annealing=n parts=9 cluster_size=20");
    const Improvement improvement = improvement_create(search);
    Workplace place = {.search = search, .settings = *scatter_settings(search), .improvement = &improvement};
    REQUIRE(claimant->open(&place));
    scatter_close(&place.scatter);
    population_release(&place.winners.points);
    return place.claims_to_be_favourite;
}

TEST(sharp_groups_favour_coarse_annealing_and_clusters_on_both_sides_favour_parts) {
    enum { N = 96, CLUSTERS = 8 };
    Random random = random_seeded(1);
    qap_instance *instance = clustered_instance(1, N, CLUSTERS, 3, true);
    CHECK(claims_to_be_favourite(&coarse_annealing_operator, instance));
    CHECK(!claims_to_be_favourite(&coarse_annealing_operator, general_instance(1, N)));
    CHECK(!claims_to_be_favourite(&parts_operator, instance));
    write_clusters(instance->b, N, CLUSTERS, 3, &random);
    CHECK(claims_to_be_favourite(&parts_operator, instance));
}

/* With flows of very different sizes, tabu search spends its steps on swaps that change little. */
TEST(work_goes_to_coarse_annealing_where_it_pays) {
    enum { N = 120 };
    qap_instance *instance = clustered_instance(2, N, 10, 5, true);
    Random random = random_seeded(2);
    for (int i = 0; i < N * N; i++)
        instance->b[i] = 4096 >> random_below(&random, 28);
    int wins = 0;
    for (uint64_t seed = 1; seed <= 5; seed++) {
        const qap_options options = {.seed = seed, .budget.steps = 15000};
        const int64_t without = solve_with(instance, SMALL_CYCLE "schedule=shared", options).cost;
        wins += solve_with(instance, SMALL_CYCLE "coarse_annealing=100*n", options).cost < without;
    }
    CHECK_AT_LEAST(wins, 4);
}

TEST(coarse_annealing_takes_one_path_on_every_kernel) {
    const qap_instance *instance = clustered_instance(3, 70, 6, 20, false);
    qap_options options = {.seed = 1, .budget.steps = 20000, .kernel = "portable"};
    const qap_progress expected = solve_with(instance, SMALL_CYCLE "coarse_annealing=10*n", options);
    options.kernel = "auto";
    const qap_progress result = solve_with(instance, SMALL_CYCLE "coarse_annealing=10*n", options);
    CHECK_EQUAL(result.cost, expected.cost);
    CHECK_EQUAL(result.iterations, expected.iterations);
    CHECK_ABOVE(result.iterations, 10);
}
