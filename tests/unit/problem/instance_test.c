#include "problem/block.h"
#include "problem/twins.h"
#include "testing.h"

TEST(cost_follows_the_definition) {
    const int64_t a[] = {1, 2, 0, 0, 0, -3, 4, 0, 0}, b[] = {5, 7, 11, 13, 17, 19, 23, 29, 31};
    const qap_instance *instance = kept(qap_instance_create(3, a, b, NULL));
    const int firm_at[] = {1, 2, 0};
    int64_t by_definition = 0;
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < 3; k++)
            by_definition += a[3 * i + k] * b[3 * firm_at[i] + firm_at[k]];
    CHECK_EQUAL(qap_instance_cost(instance, firm_at), by_definition);
}

TEST(costs_that_could_overflow_are_refused) {
    const int64_t half = INT64_C(1) << 31, a[] = {0, half, 0, 0}, b[] = {0, half - 1, 0, 0},
                  lowest[] = {0, INT64_MIN, 0, 0};
    qap_error error;
    CHECK_EQUAL(qap_instance_cost(kept(qap_instance_create(2, a, b, NULL)), (int[]){0, 1}),
                half * (half - 1));
    CHECK(!qap_instance_create(2, a, a, &error));
    CHECK_EQUAL(error.kind, QAP_BAD_INPUT);
    CHECK_MENTIONS(error.message, "overflow");
    CHECK(!qap_instance_create(2, lowest, b, NULL));
    CHECK(!qap_instance_create(0, a, b, NULL));
    CHECK(!qap_instance_create(QAP_MAX_SIZE + 1, a, b, NULL));
}

TEST(twins_are_the_pairs_whose_swap_never_matters) {
    const qap_instance *instance = block_instance(3, 9, 4, false);
    Random random = random_seeded(3);
    int classes[9];
    CHECK_EQUAL(find_twins(instance, SIDE_SITES, classes), 0);
    CHECK_EQUAL(find_twins(instance, SIDE_FIRMS, classes), 9);
    qap_instance with_rent = *instance;
    with_rent.linear = NEW(test_arena, int64_t, 9 * 9);
    with_rent.linear[2 * 9 + 5] = 1;
    int with_rent_classes[9];
    CHECK_EQUAL(find_twins(&with_rent, SIDE_FIRMS, with_rent_classes), 8);
    CHECK_EQUAL(with_rent_classes[5], NO_TWIN);
    for (int i = 0; i < 9; i++) {
        for (int j = 0; j < i; j++) {
            bool matters = false;
            for (int trial = 0; trial < 5; trial++) {
                const int *firm_at = new_permutation(&random, 9);
                matters |= cost_after_swap(instance, firm_at, i, j) != qap_instance_cost(instance, firm_at);
            }
            CHECK_EQUAL(matters, (classes[i] != classes[j]));
        }
    }
}

TEST(a_block_is_found_under_any_numbering) {
    for (int block_first = 0; block_first < 2; block_first++) {
        qap_instance *instance = block_instance(4, 11, 5, block_first);
        const Block *block = block_find(test_arena, instance);
        REQUIRE(block);
        CHECK_EQUAL(block->size, 5);
        CHECK_EQUAL(block->items_are_firms, block_first);
        (block_first ? instance->a : instance->b)[block->slots[0] * 11 + block->slots[2]] = 2;
        CHECK(!block_find(test_arena, instance));
    }
}

TEST(dispersion_ignores_scale_and_offset) {
    const int64_t sparse[] = {9, 6, 0, 0, 9, 0, 0, 0, 9}, moved[] = {0, 70, 10, 10, 0, 10, 10, 10, 0},
                  flat[] = {0, 4, 4, 0};
    CHECK_NEAR(matrix_dispersion(sparse, 3), 5);
    CHECK_NEAR(matrix_dispersion(moved, 3), 5);
    CHECK_EQUAL(matrix_dispersion(flat, 2), 0);
}
