#include "fixtures.h"

enum { N = 6 };

/* The costs after a child is offered to members that cost 10, 20, 30 and 40. */
static const char *after_offer(const char *changes, const int *firm_at, int64_t cost) {
    Population *population = rotations(N, 4, 2);
    const Settings settings = settings_with(N, changes);
    population_offer(population, &(Point){(int *)firm_at, cost}, settings.values, N);
    Strings costs = {0};
    for (int rank = 0; rank < population->size; rank++)
        strings_add(test_arena, &costs,
                    string_format(test_arena, "%d", (int)population->members[rank].point.cost));
    return strings_join(test_arena, &costs, " ");
}

static const int SECOND[N] = {1, 2, 3, 4, 5, 0}, NEAR_SECOND[N] = {2, 1, 3, 4, 5, 0},
                 BETWEEN[N] = {0, 1, 3, 2, 5, 4};

TEST(a_better_child_replaces_the_worst) {
    CHECK_TEXT(after_offer("", NEAR_SECOND, 25), "10 20 25 30");
    CHECK_TEXT(after_offer("", NEAR_SECOND, 5), "5 10 20 30");
    CHECK_TEXT(after_offer("", NEAR_SECOND, 41), "10 20 30 40");
}

TEST(or_its_closest_point_if_better_than_that) {
    CHECK_TEXT(after_offer("replacement=closest", NEAR_SECOND, 15), "10 15 30 40");
    CHECK_TEXT(after_offer("replacement=closest", NEAR_SECOND, 25), "10 20 30 40");
    /* It shares two placements with each of the two best; the costlier goes. */
    CHECK_TEXT(after_offer("replacement=closest", BETWEEN, 5), "5 10 30 40");
}

TEST(duplicates_enter_only_when_allowed) {
    CHECK_TEXT(after_offer("", SECOND, 20), "10 20 20 30");
    CHECK_TEXT(after_offer("duplicates=reject", SECOND, 20), "10 20 30 40");
    CHECK_TEXT(after_offer("duplicates=reject", NEAR_SECOND, 20), "10 20 20 30");
}

TEST(a_child_within_the_minimum_distance_competes_with_its_neighbour) {
    CHECK_TEXT(after_offer("min_distance=0.5", NEAR_SECOND, 15), "10 15 30 40");
    CHECK_TEXT(after_offer("min_distance=1/3", NEAR_SECOND, 15), "10 15 20 30");
}
