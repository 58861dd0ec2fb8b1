#include "fixtures.h"
#include "search/scatter/first_points.h"

#include <stdlib.h>

TEST(figure_4_avoids_repeated_distances) {
    qap_instance *line = general_instance(1, 5);
    for (int i = 0; i < 25; i++)
        line->a[i] = abs(i / 5 - i % 5);
    /* By hand: distances 1 and 2; then 1 again, as sites 2 and 4 are both at 1; then 2, and home. */
    FirstPoints points = first_points_create(new_search(line, ""));
    CHECK(memcmp(points.cycle, (int[]){1, 3, 4, 2, 0}, 5 * sizeof(int)) == 0);
}

static int distinct_placements(Search *search, FirstPoints *points, int first_index) {
    const int n = search->n;
    int *firm_at = NEW(test_arena, int, n), distinct = 0;
    bool *seen = NEW(test_arena, bool, n *n);
    for (int index = first_index; index < first_index + n; index++) {
        first_points_next(points, search, index, firm_at);
        REQUIRE(is_permutation(firm_at, n));
        for (int site = 0; site < n; site++) {
            distinct += !seen[site * n + firm_at[site]];
            seen[site * n + firm_at[site]] = true;
        }
    }
    return distinct;
}

TEST(each_block_puts_every_firm_on_every_site_once) {
    for (int n = 2; n < 20; n++) {
        Search *search = new_search(general_instance((uint64_t)n, n), "");
        FirstPoints points = first_points_create(search);
        CHECK_EQUAL(distinct_placements(search, &points, 0), n * n);
        CHECK_EQUAL(distinct_placements(search, &points, n), n * n);
    }
}

TEST(random_points_leave_placements_out) {
    Search *search = new_search(general_instance(1, 20), "init=random");
    FirstPoints points = first_points_create(search);
    CHECK(is_plausible(distinct_placements(search, &points, 0), 400, 1 - pow(0.95, 20)));
}
