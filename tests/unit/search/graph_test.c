#include "fixtures.h"
#include "search/graph/graph_annealer.h"

#include <stdlib.h>

enum { N = 40 };

/* One matrix is -3 but for a twentieth of its entries. */
static qap_instance *sparse_instance(Random *random, bool of_sites, bool symmetric_graph,
                                     bool symmetric_places) {
    const Entries few = {.lowest = -3, .highest = 50, .symmetric = symmetric_graph, .diagonal = true};
    const Entries many = {.lowest = -20, .highest = 20, .symmetric = symmetric_places, .diagonal = true};
    qap_instance *instance =
        of_sites ? random_instance(random, N, few, many) : random_instance(random, N, many, few);
    int64_t *weights = of_sites ? instance->a : instance->b;
    for (int i = 0; i < N; i++)
        for (int k = 0; k < i; k++)
            if (random_below(random, 20) > 0)
                weights[i * N + k] = weights[k * N + i] = -3;
    return instance;
}

static void check_all_swaps(const qap_instance *instance, Random *random) {
    Search *search = new_search(instance, "");
    REQUIRE(graph_suits(search));
    const Graph graph = graph_create(search);
    const int *firm_at = new_permutation(random, N);
    int site_of[N];
    invert_permutation(firm_at, N, site_of);
    const bool of_sites = graph.side.nodes_are_sites;
    const int64_t cost = qap_instance_cost(instance, firm_at);
    for (int node = 0; node < N; node++) {
        for (int other = 0; other < N; other++) {
            const int64_t after = cost_after_swap(instance, firm_at, of_sites ? firm_at[node] : node,
                                                  of_sites ? firm_at[other] : other);
            REQUIRE_EQUAL(graph_change_of_swap(&graph, of_sites ? firm_at : site_of, node, other),
                          after - cost);
        }
    }
}

TEST(edges_price_every_swap_whichever_matrix_is_sparse_or_symmetric) {
    Random random = random_seeded(1);
    for (int kind = 0; kind < 8; kind++) {
        qap_instance *instance = sparse_instance(&random, kind & 1, kind & 2, kind & 4);
        check_all_swaps(instance, &random);
        REQUIRE(instance_add_linear(instance, NULL));
        for (int i = 0; i < N * N; i++)
            instance->linear[i] = random_between(&random, -99, 99);
        check_all_swaps(instance, &random);
    }
}

TEST(a_graph_needs_a_sparse_matrix_and_distances_that_fit) {
    Random random = random_seeded(2);
    CHECK(!graph_suits(new_search(general_instance(1, N), "")));
    qap_instance *instance = sparse_instance(&random, true, false, false);
    const int64_t widest_span = INT32_MAX / 2;
    instance->b[1] = instance->b[N] = matrix_lowest(instance->b, N, false) + widest_span;
    check_all_swaps(instance, &random);
    instance->b[1]++;
    CHECK(!graph_suits(new_search(instance, "")));
}

/* A path of firms, numbered at random, on a line of sites. */
static qap_instance *path_on_a_line(int n) {
    Random random = random_seeded(3);
    qap_instance *instance = kept(instance_allocate(n, NULL));
    const int *path = new_permutation(&random, n);
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            instance->a[i * n + k] = abs(i - k);
    for (int i = 1; i < n; i++)
        instance->b[path[i - 1] * n + path[i]] = 1;
    return instance;
}

TEST(the_nearest_places_come_first) {
    const Graph graph = graph_create(new_search(path_on_a_line(N), ""));
    for (int rank = 0; rank < NEAREST_PLACES; rank++) {
        CHECK_EQUAL(graph.nearest[rank], 1 + rank);
        const int middle = N / 2;
        const int on_both_sides = 1 + rank / 2;
        CHECK_EQUAL(abs(graph.nearest[middle * NEAREST_PLACES + rank] - middle), on_both_sides);
    }
}

TEST(a_cooling_straightens_a_path) {
    Search *search = new_search(path_on_a_line(N), "");
    Point point = point_create(search);
    search_draw_point(search, &point);
    graph_anneal(graph_annealer_create(search), &point, 20000);
    CHECK_EQUAL(point.cost, N - 1);
    CHECK_EQUAL(qap_instance_cost(search->instance, point.firm_at), point.cost);
}

/* A square mesh of firms on a grid of sites. */
static qap_instance *mesh_on_itself(int side) {
    const int n = side * side;
    qap_instance *instance = kept(instance_allocate(n, NULL));
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            instance->a[i * n + k] = abs(i / side - k / side) + abs(i % side - k % side);
            instance->b[i * n + k] = instance->a[i * n + k] == 1;
        }
    }
    return instance;
}

TEST(work_goes_to_annealing_on_edges_where_it_pays) {
    const qap_instance *instance = mesh_on_itself(13);
    const qap_options options = {.seed = 1, .budget.steps = 15000};
    const int64_t without = solve_with(instance, SMALL_CYCLE "schedule=shared", options).cost;
    CHECK_BELOW(solve_with(instance, SMALL_CYCLE "sparse_annealing=100000", options).cost,
                0.95 * (double)without);
}
