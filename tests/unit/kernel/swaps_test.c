#include "kernel/kernel.h"
#include "testing.h"

#include <qap/swaps.h>

enum { N = 19, LONGEST = 12 };

/* The same walk, kept the slow way. */
typedef struct {
    const qap_instance *instance;
    int firm_at[N];
    int banned_until[N][N]; /* [firm][site] */
    int swaps;
} Model;

static int64_t price(const Model *model, int x, int y) {
    return cost_after_swap(model->instance, model->firm_at, model->firm_at[x], model->firm_at[y]) -
           qap_instance_cost(model->instance, model->firm_at);
}

static int64_t lowest_change(const Model *model, int64_t aspiration) {
    int64_t lowest = INT64_MAX;
    for (int y = 0; y < N; y++) {
        for (int x = 0; x < y; x++) {
            const bool tabu = model->banned_until[model->firm_at[x]][y] > model->swaps &&
                              model->banned_until[model->firm_at[y]][x] > model->swaps;
            if (!tabu || price(model, x, y) < aspiration)
                lowest = MIN(lowest, price(model, x, y));
        }
    }
    return lowest;
}

static void make(Model *model, int x, int y, int tenure) {
    if (x == y)
        return;
    const int firm = model->firm_at[x];
    model->swaps++;
    model->banned_until[firm][x] = model->swaps + MIN(tenure, LONGEST);
    model->banned_until[model->firm_at[y]][y] = model->swaps + MIN(tenure, LONGEST);
    model->firm_at[x] = model->firm_at[y];
    model->firm_at[y] = firm;
}

static void ask_something(qap_swaps *swaps, Model *model, Random *random) {
    const int x = random_below(random, N);
    const int y = random_below(random, N);
    const int tenure = random_below(random, LONGEST + 3);
    const int question = random_below(random, 8);
    if (question == 0) {
        CHECK_EQUAL(qap_swaps_price(swaps, x, y), price(model, x, y));
    } else if (question == 1) {
        const qap_swap best = qap_swaps_best(swaps);
        CHECK_EQUAL(best.change, lowest_change(model, INT64_MAX));
        CHECK_EQUAL(best.change, price(model, best.first, best.second));
    } else if (question == 2) {
        qap_swaps_make(swaps, x, y, tenure);
        make(model, x, y, tenure);
    } else {
        const int64_t cost = qap_swaps_cost(swaps);
        const bool aspires = question == 3;
        const qap_swap made = qap_swaps_tabu_step(swaps, tenure, aspires ? cost : INT64_MIN);
        CHECK_BELOW(made.first, made.second);
        CHECK_EQUAL(made.change, lowest_change(model, aspires ? 0 : INT64_MIN));
        make(model, made.first, made.second, tenure);
    }
}

TEST(any_mix_of_questions_is_answered_as_by_brute_force_on_every_kernel) {
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        if (!kernel_is_supported(kernel))
            continue;
        const qap_instance *instance = general_instance(7, N);
        qap_swaps *swaps = memory_require(qap_swaps_create(instance, LONGEST, KERNEL_NAMES[kernel], NULL));
        Random random = random_seeded(1);
        for (int start = 0; start < 3; start++) {
            Model model = {.instance = instance};
            random_permutation(&random, model.firm_at, N);
            REQUIRE(qap_swaps_start(swaps, model.firm_at, NULL));
            for (int i = 0; i < 150; i++) {
                ask_something(swaps, &model, &random);
                REQUIRE(memcmp(qap_swaps_permutation(swaps), model.firm_at, sizeof model.firm_at) == 0);
                CHECK_EQUAL(qap_swaps_cost(swaps), qap_instance_cost(instance, model.firm_at));
            }
        }
        qap_swaps_free(swaps);
    }
}

TEST(a_table_refuses_what_it_cannot_stand_on) {
    CHECK(!qap_swaps_create(general_instance(1, 1), 0, NULL, NULL));
    CHECK(!qap_swaps_create(general_instance(1, 3), -1, NULL, NULL));
    qap_swaps *swaps = memory_require(qap_swaps_create(general_instance(1, 3), 0, NULL, NULL));
    CHECK(!qap_swaps_start(swaps, (int[]){1, 2, 3}, NULL));
    CHECK(!qap_swaps_start(swaps, (int[]){1, 1, 0}, NULL));
    CHECK(qap_swaps_start(swaps, qap_swaps_permutation(swaps), NULL));
    CHECK_EQUAL(qap_swaps_permutation(swaps)[2], 2);
    qap_swaps_free(swaps);
}
