#include "fixtures.h"
#include "search/scatter/selection.h"

enum { N = 12, TRIALS = 12000 };

/* In `rotations`, a member's first firm is its rank. */
static Parents next_parents(Search *search, Population *population) {
    static const int *room[N];
    Parents parents = {.firm_at = room};
    search->iterations++;
    select_parents(search, population, &parents);
    unsigned seen = 0;
    for (int k = 0; k < parents.count; k++)
        seen |= 1U << parents.firm_at[k][0];
    REQUIRE_EQUAL(__builtin_popcount(seen), parents.count);
    return parents;
}

TEST(two_to_r_parents_come_uniformly_from_the_elite) {
    Search *search = new_search(general_instance(1, N), "parent_tenure=0");
    Population *population = rotations(N, N, 6);
    int by_count[N] = {0}, by_rank[N] = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        const Parents parents = next_parents(search, population);
        by_count[parents.count]++;
        for (int k = 0; k < parents.count; k++)
            by_rank[parents.firm_at[k][0]]++;
    }
    for (int i = 0; i < N; i++) {
        CHECK(is_plausible(by_count[i], TRIALS, i >= 2 && i <= 5 ? 0.25 : 0));
        CHECK(is_plausible(by_rank[i], TRIALS, i < 6 ? 3.5 / 6 : 0));
    }
}

TEST(roulette_weighs_by_distance_from_the_worst) {
    Search *search = new_search(general_instance(1, N), "parent_tenure=0 selection=roulette");
    Population *population = rotations(N, 4, 1);
    int first_parent[4] = {0};
    for (int trial = 0; trial < TRIALS; trial++)
        first_parent[next_parents(search, population).firm_at[0][0]]++;
    for (int rank = 0; rank < 4; rank++)
        CHECK(is_plausible(first_parent[rank], TRIALS, (31 - 10 * rank) / 64.0));
}

TEST(a_parent_rests_for_its_tenure) {
    Search *search = new_search(general_instance(1, N), "parent_tenure=3 R=2");
    Population *population = rotations(N, N, N);
    int64_t used_at[N] = {0}, shortest_rest = INT64_MAX;
    for (int trial = 0; trial < 500; trial++) {
        const Parents parents = next_parents(search, population);
        for (int k = 0; k < parents.count; k++) {
            int64_t *used = &used_at[parents.firm_at[k][0]];
            shortest_rest = *used ? MIN(shortest_rest, search->iterations - *used) : shortest_rest;
            *used = search->iterations;
        }
    }
    CHECK_EQUAL(shortest_rest, 4);
}

TEST(an_exhausted_elite_gives_its_longest_unused_points) {
    Search *search = new_search(general_instance(1, N), "parent_tenure=100 R=2");
    Population *population = rotations(N, N, 4);
    for (int rank = 0; rank < 4; rank++)
        population->members[rank].last_used = (int[]){7, 3, 9, 7}[rank];
    search->iterations = 9;
    const Parents parents = next_parents(search, population);
    CHECK_EQUAL(parents.firm_at[0][0], 1);
    CHECK_EQUAL(parents.firm_at[1][0], 3);
    CHECK_EQUAL(next_parents(search, rotations(N, N, 1)).count, 1);
}

TEST(an_exhausted_elite_can_be_drawn_from_uniformly) {
    Search *search = new_search(general_instance(1, N), "parent_tenure=100 R=2 all_resting=draw");
    Population *population = rotations(N, N, 4);
    int repeats = 0;
    int previous = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const int first = next_parents(search, population).firm_at[0][0];
        REQUIRE(first < 4);
        repeats += first == previous;
        previous = first;
    }
    CHECK(is_plausible(repeats, TRIALS, 0.25));
}
