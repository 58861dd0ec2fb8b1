#include "problem/clusters.h"
#include "problem/part.h"
#include "testing.h"

enum { N = 12, SIZE = 5 };

TEST(a_part_differs_from_the_whole_by_a_constant) {
    Random random = random_seeded(1);
    for (int shape = 0; shape < 4; shape++) {
        const Entries a = {.lowest = -3, .highest = 9, .symmetric = shape & 1, .diagonal = true};
        const Entries b = {.lowest = -3, .highest = 9, .symmetric = shape & 2, .diagonal = true};
        const qap_instance *whole = random_instance(&random, N, a, b);
        int *firm_at = new_permutation(&random, N);
        const int *sites = new_permutation(&random, N);
        const Part part = part_create(test_arena, whole, firm_at, sites, SIZE);
        int64_t rest = 0;
        for (int trial = 0; trial < 20; trial++) {
            int placements[SIZE];
            part_read_placements(&part, firm_at, placements);
            const int64_t difference =
                qap_instance_cost(whole, firm_at) - qap_instance_cost(&part.instance, placements);
            if (trial > 0)
                CHECK_EQUAL(difference, rest);
            rest = difference;
            const int x = sites[random_below(&random, SIZE)];
            const int y = sites[random_below(&random, SIZE)];
            const int firm = firm_at[x];
            firm_at[x] = firm_at[y];
            firm_at[y] = firm;
        }
    }
}

/* Four shuffled groups of six. Only towards the next group do a row's entries vary. */
TEST(planted_clusters_and_their_partners_are_found) {
    enum { ROWS = 24, GROUPS = 4 };
    Random random = random_seeded(2);
    const int *label = new_permutation(&random, ROWS);
    int64_t matrix[ROWS * ROWS];
    for (int i = 0; i < ROWS; i++) {
        for (int k = 0; k < ROWS; k++) {
            const int from = label[i] % GROUPS;
            const int to = label[k] % GROUPS;
            matrix[i * ROWS + k] = 100 * (from + 1) * (to + 1);
            if (to == (from + 1) % GROUPS)
                matrix[i * ROWS + k] += random_below(&random, 9);
        }
    }
    Clusters *clusters = clusters_create(test_arena, matrix, ROWS, 10);
    CHECK(clusters_are_sharp(clusters));
    CHECK(!clusters_are_sharp(clusters_create(test_arena, general_instance(1, ROWS)->a, ROWS, 10)));
    for (int seed = 0; seed < ROWS; seed++) {
        const Cluster cluster = cluster_around(clusters, seed);
        CHECK_EQUAL(cluster.size * GROUPS, ROWS);
        for (int i = 0; i < cluster.size; i++)
            CHECK_EQUAL(label[cluster.members[i]] % GROUPS, label[seed] % GROUPS);
        CHECK_EQUAL((label[cluster.partner] + 1) % GROUPS, label[seed] % GROUPS);
    }
}
