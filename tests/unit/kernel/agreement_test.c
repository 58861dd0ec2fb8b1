#include "kernel/kernel.h"
#include "kernel/vector/form.h"
#include "testing.h"

enum { STEPS = 60, TENURE = 20 };

typedef struct {
    bool move_rule, bar_twins;
} Rules;

static bool same_move(Move a, Move b) {
    return a.firms.first == b.firms.first && a.firms.second == b.firms.second && a.change == b.change;
}

static FirmPair random_pair(Random *random, int n) {
    const int second = random_between(random, 1, n - 1);
    return (FirmPair){random_below(random, second), second};
}

/* Every kernel that this CPU runs follows one walk, which now and then takes a random swap. */
static void walk_together(const qap_instance *instance, Rules rules, Random *random) {
    Arena arena = {0};
    Walk *walk = memory_require(walk_create(&arena, instance, TENURE, rules.move_rule, rules.bar_twins));
    Kernel *kernels[KERNEL_COUNT] = {0};
    for (KernelId id = 0; id < KERNEL_COUNT; id++)
        kernels[id] = kernel_is_supported(id) ? kernel_create(id, &arena, instance) : NULL;
    FirmPair swapped = {0};
    int64_t aspiration = 0;
    bool agree = true;
    for (int step = 0; agree && step < 2 * STEPS; step++) {
        const FirmPair probe = random_pair(random, instance->n);
        const bool starts = step % STEPS == 0;
        if (starts)
            walk_start(walk, new_permutation(random, instance->n));
        walk->tie_break = random_below(random, instance->n);
        const int64_t probed = cost_after_swap(instance, walk->firm_at, probe.first, probe.second) -
                               qap_instance_cost(instance, walk->firm_at);
        Move moves[KERNEL_COUNT] = {0};
        for (KernelId id = 0; id < KERNEL_COUNT; id++) {
            Kernel *kernel = kernels[id];
            if (!kernel)
                continue;
            moves[id] = starts ? kernel->start(kernel, walk, aspiration)
                               : kernel->advance(kernel, walk, swapped, aspiration);
            agree &= same_move(moves[id], moves[KERNEL_REFERENCE]) && kernel->change(kernel, probe) == probed;
        }
        swapped = step % 7 == 6 ? probe : moves[KERNEL_REFERENCE].firms;
        aspiration = step % 3 ? INT64_MIN : -random_below(random, 3);
        const int tenure = random_between(random, 0, TENURE);
        walk_swap(walk, swapped, tenure, random_between(random, 1, TENURE));
    }
    CHECK(agree);
    arena_release(&arena);
}

/* Bits 0 and 1 of `shape` make the matrices symmetric, and bit 2 gives them diagonals. */
static qap_instance *shaped(Random *random, int n, int shape, Entries a, Entries b) {
    a.symmetric = shape & 1;
    b.symmetric = shape & 2;
    a.diagonal = b.diagonal = shape & 4;
    return random_instance(random, n, a, b);
}

TEST(kernels_agree_around_the_vector_widths) {
    static const int sizes[] = {2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 47, 48, 49, 63, 64, 65};
    static const int64_t ranges[] = {3, 50, 1000, 40000, 10000000};
    Random random = random_seeded(7);
    for (int i = 0; i < COUNT_OF(sizes) * COUNT_OF(ranges); i++) {
        const int64_t range = ranges[i % COUNT_OF(ranges)];
        const Entries a = {.lowest = -range / 3, .highest = range},
                      b = {.highest = range == 40000 ? 9 : range};
        walk_together(shaped(&random, sizes[i / COUNT_OF(ranges)], 3, a, b), (Rules){0}, &random);
        walk_together(shaped(&random, sizes[i / COUNT_OF(ranges)], i % 8, a, b),
                      (Rules){.move_rule = i % 3 == 0}, &random);
    }
}

TEST(kernels_agree_on_large_instances) {
    Random random = random_seeded(8);
    const Entries small = {.highest = 9}, wide = {.highest = 40000};
    walk_together(shaped(&random, 100, 3, small, small), (Rules){0}, &random);
    walk_together(shaped(&random, 161, 5, small, wide), (Rules){0}, &random);
    walk_together(shaped(&random, 257, 3, small, small), (Rules){0}, &random);
}

TEST(kernels_agree_at_the_edge_of_each_integer_width) {
    static const int64_t edges[] = {
        1, 127, 128, 129, 255, 256, 32767, 32768, 65536, (1 << 29) - 2, 1 << 29, INT32_MAX, INT64_C(1) << 31};
    Random random = random_seeded(9);
    bool seen_factors[3] = {false}, seen_wide_cells = false;
    for (int i = 0; i < COUNT_OF(edges) * COUNT_OF(edges); i++) {
        const int64_t a = edges[i / COUNT_OF(edges)], b = edges[i % COUNT_OF(edges)];
        for (int shape = i % 3; (double)a * (double)b < 0x1p55 && shape < 8;
             shape += shape < 3 ? 3 - shape : 1 + i % 4) {
            const qap_instance *instance =
                shaped(&random, 9, shape, (Entries){.highest = a, .extremes_only = true},
                       (Entries){.highest = b, .extremes_only = true});
            seen_factors[form_of(instance).factors] = true;
            seen_wide_cells |= form_of(instance).cell_bits == 64;
            walk_together(instance, (Rules){0}, &random);
        }
    }
    CHECK(seen_factors[FACTORS_8] && seen_factors[FACTORS_16] && seen_factors[FACTORS_FULL] &&
          seen_wide_cells);
}

/* A firm and a site that each carry a whole row of the largest entry reach the proven bound. */
TEST(kernels_agree_where_the_table_changes_width) {
    Random random = random_seeded(10);
    int widths_seen = 0;
    for (int64_t entry = 6000; entry < 450000000; entry += entry / 4) {
        qap_instance *instance = kept(instance_allocate(6, NULL));
        for (int k = 1; k < 6; k++)
            instance->a[k] = instance->a[k * 6] = instance->b[k] = instance->b[k * 6] = entry;
        instance->a[1 * 6 + 2] = instance->a[2 * 6 + 1] = 1;
        const int64_t scale = entry > 300000000 ? 3 : 2;
        for (int i = 0; i < 36; i++)
            instance->a[i] = instance->a[i] * scale / 2;
        REQUIRE(instance_check_range(instance, NULL));
        widths_seen |= 1 << form_of(instance).cell_bits / 32;
        walk_together(instance, (Rules){0}, &random);
    }
    CHECK(widths_seen == 7);
}

TEST(kernels_agree_when_twins_are_barred) {
    Random random = random_seeded(11);
    for (int i = 0; i < 12; i++) {
        qap_instance *instance = block_instance((uint64_t)i, 5 + 3 * i, 2 + i, i % 2);
        for (int k = 0; i % 3 && k < instance->n; k++)
            (i % 2 ? instance->a : instance->b)[k] += k % 3;
        walk_together(instance, (Rules){.move_rule = i % 4 == 3, .bar_twins = true}, &random);
    }
}

TEST(kernels_are_chosen_by_name) {
    KernelId id = KERNEL_REFERENCE;
    CHECK(kernel_select("auto", &id, NULL) && id != KERNEL_REFERENCE && kernel_is_supported(id));
    CHECK(kernel_select("Portable", &id, NULL) && id == KERNEL_PORTABLE);
    CHECK(!kernel_select("avx3", &id, NULL));
}
