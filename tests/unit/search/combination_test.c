#include "fixtures.h"
#include "search/scatter/combination.h"
#include "search/scatter/diversification.h"
#include "search/scatter/set_combination.h"

enum { N = 6, TRIALS = 6000 };

static Parents random_parents(Random *random, int count) {
    const Parents parents = {count, NEW(test_arena, const int *, count)};
    for (int k = 0; k < count; k++)
        parents.firm_at[k] = new_permutation(random, N);
    return parents;
}

static int votes(const Parents *parents, int site, int firm) {
    int count = 0;
    for (int k = 0; k < parents->count; k++)
        count += parents->firm_at[k][site] == firm;
    return count;
}

TEST(figure_2_takes_the_most_voted_available_firm) {
    Search *search = new_search(general_instance(1, N), "");
    const Combination combination = combination_create(search);
    Draft draft = draft_create(search);
    int child[N], first_site[N] = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        const Parents parents = random_parents(&search->random, 2 + trial % 4);
        draft_start(&draft, child);
        project_heuristically(&combination, &parents, &draft, &search->random);
        REQUIRE(is_permutation(child, N));
        /* The draft's lists hold the placements in reverse order. */
        first_site[draft.sites[N - 1]]++;
        for (int earlier = 1; earlier < N; earlier++)
            for (int later = 0, site = draft.sites[earlier]; later < earlier; later++)
                REQUIRE(votes(&parents, site, child[site]) >= votes(&parents, site, draft.firms[later]));
    }
    for (int site = 0; site < N; site++)
        CHECK(is_plausible(first_site[site], TRIALS, 1.0 / N));
}

TEST(ties_favour_no_parent) {
    Search *search = new_search(general_instance(1, 3), "projection=exact");
    const Combination combination = combination_create(search);
    const Parents parents = {3, (const int *[]){(int[]){0, 1, 2}, (int[]){1, 2, 0}, (int[]){2, 0, 1}}};
    Draft draft = draft_create(search);
    int child[3], kept_first[2] = {0};
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
        draft_start(&draft, child);
        (trial % 2 ? project_exactly : project_heuristically)(&combination, &parents, &draft,
                                                              &search->random);
        kept_first[trial % 2] += child[0] == 0;
    }
    CHECK(is_plausible(kept_first[0], TRIALS, 1.0 / 3));
    CHECK(is_plausible(kept_first[1], TRIALS, 1.0 / 3));
}

static int most_votes(const Parents *parents, int site, unsigned used) {
    int best = 0;
    for (int firm = 0; site < N && firm < N; firm++) {
        const int total = used >> firm & 1
                              ? 0
                              : votes(parents, site, firm) + most_votes(parents, site + 1, used | 1U << firm);
        best = MAX(best, total);
    }
    return best;
}

TEST(the_exact_projection_solves_the_assignment_problem) {
    Search *search = new_search(general_instance(1, N), "projection=exact");
    const Combination combination = combination_create(search);
    Draft draft = draft_create(search);
    for (int trial = 0; trial < 300; trial++) {
        const Parents parents = random_parents(&search->random, 2 + trial % 9);
        const int fixed = trial % 2;
        int child[N], total = 0;
        draft_start(&draft, child);
        if (fixed)
            draft_place(&draft, 0, 3);
        project_exactly(&combination, &parents, &draft, &search->random);
        for (int site = fixed; site < N; site++)
            total += votes(&parents, site, child[site]);
        CHECK(is_permutation(child, N));
        CHECK_EQUAL(total, most_votes(&parents, fixed, fixed ? 1U << 3 : 0));
    }
}

TEST(figure_3_places_the_rarest_firms_on_a_share_of_the_sites) {
    Search *search = new_search(general_instance(1, N), "");
    Draft draft = draft_create(search);
    int64_t frequency[N * N] = {0};
    int child[N];
    for (int trial = 1; trial <= 300; trial++) {
        count_placements(frequency, new_permutation(&search->random, N), N);
        CHECK_EQUAL(frequency[0] + frequency[1] + frequency[2] + frequency[3] + frequency[4] + frequency[5],
                    trial);
        draft_start(&draft, child);
        place_rare_firms(&draft, frequency, (double[]){0, 0.05, 0.5, 1}[trial % 4], &search->random);
        REQUIRE_EQUAL(N - draft.open, ((int[]){0, 1, 3, 6})[trial % 4]);
        for (int earlier = draft.open; earlier < N; earlier++)
            for (int later = 0, site = draft.sites[earlier]; later < earlier; later++)
                REQUIRE(frequency[site * N + child[site]] <= frequency[site * N + draft.firms[later]]);
    }
}

TEST(sets_keep_shared_items_and_have_one_normal_form) {
    Random random = random_seeded(2);
    for (int trial = 0; trial < 100; trial++) {
        const qap_instance *instance = block_instance((uint64_t)trial, N, 3, trial % 2);
        const Block *block = memory_require(block_find(test_arena, instance));
        const int *parent = new_permutation(&random, N);
        int child[N], normal[N];
        combine_sets(block, &(Parents){3, (const int *[]){parent, new_permutation(&random, N), parent}},
                     &random, child);
        memcpy(normal, parent, sizeof normal);
        normalise_set(block, normal);
        normalise_set(block, child);
        CHECK(is_permutation(child, N));
        CHECK(memcmp(child, normal, sizeof child) == 0);
        CHECK_EQUAL(qap_instance_cost(instance, normal), qap_instance_cost(instance, parent));
    }
}
