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

/* Limits of every size, so that some sweeps take many swaps and others none. */
static void anneal_together(Kernel **kernels, const qap_instance *instance, Random *random) {
    Arena arena = {0};
    Walk *walk = memory_require(walk_create(&arena, instance, 0, false, false));
    walk_start(walk, new_permutation(random, instance->n));
    int64_t *limits = NEW(&arena, int64_t, scan_limit_count(instance->n));
    for (int i = 0; i < scan_limit_count(instance->n); i += 1 + random_below(random, instance->n))
        limits[i] = INT64_MAX >> random_below(random, 64);
    Scan scans[KERNEL_COUNT];
    for (KernelId id = 0; id < KERNEL_COUNT; id++) {
        scans[id] = (Scan){{0, 1}, 1};
        if (!kernels[id])
            continue;
        kernels[id]->start(kernels[id], walk, 0);
        kernels[id]->set_limits(kernels[id], limits);
    }
    bool agree = true;
    for (int step = 0; agree && step < STEPS; step++) {
        const Move move = kernels[0]->scan(kernels[0], walk, &scans[0]);
        for (KernelId id = 1; id < KERNEL_COUNT; id++)
            agree &= !kernels[id] || same_move(move, kernels[id]->scan(kernels[id], walk, &scans[id]));
        if (move.change == 0)
            continue;
        const int64_t before = qap_instance_cost(instance, walk->firm_at);
        walk_move(walk, move.firms);
        agree &= qap_instance_cost(instance, walk->firm_at) == before + move.change;
        for (KernelId id = 0; id < KERNEL_COUNT; id++)
            if (kernels[id])
                kernels[id]->follow(kernels[id], walk, move.firms);
    }
    CHECK(agree);
    arena_release(&arena);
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
    anneal_together(kernels, instance, random);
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

/* Each number of strips has a step of its own, and a table is numbered up to 256 slots. */
TEST(kernels_agree_on_every_number_of_strips) {
    static const int sizes[] = {80, 81, 112, 113, 129, 145, 160, 256};
    Random random = random_seeded(13);
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        const Entries firms = {.highest = 15 + i % 2};
        walk_together(shaped(&random, sizes[i], 3, (Entries){.highest = 3}, firms), (Rules){0}, &random);
    }
}

TEST(kernels_agree_when_the_sites_are_sparse) {
    static const int64_t ranges[] = {9, 1000, 100000};
    Random random = random_seeded(14);
    for (int i = 0; i < 2 * COUNT_OF(ranges); i++) {
        const Entries entries = {.highest = ranges[i / 2]};
        const int n = 70 + i;
        qap_instance *instance = shaped(&random, n, i % 2 * 3, entries, entries);
        for (int k = 0; k < n * n; k++)
            instance->a[k] *= (k / n + k % n) % 40 == 1;
        CHECK_BELOW(form_of(instance).site_density, 0.05);
        walk_together(instance, (Rules){0}, &random);
    }
}

/* A firm and a site that each carry a whole row of the largest byte reach the bound. */
TEST(kernels_agree_where_the_table_stops_being_numbered) {
    Random random = random_seeded(15);
    bool seen[2] = {false};
    for (int n = 103; n <= 107; n++) {
        qap_instance *instance = kept(instance_allocate(n, NULL));
        for (int k = 1; k < n; k++) {
            instance->a[k] = instance->a[k * n] = 127;
            instance->b[k] = instance->b[k * n] = 128;
        }
        seen[form_of(instance).has_spare_byte] = true;
        walk_together(instance, (Rules){0}, &random);
    }
    CHECK(seen[false]);
    CHECK(seen[true]);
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
    CHECK(seen_factors[FACTORS_8]);
    CHECK(seen_factors[FACTORS_16]);
    CHECK(seen_factors[FACTORS_FULL]);
    CHECK(seen_wide_cells);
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
    CHECK_EQUAL(widths_seen, 7);
}

TEST(kernels_agree_with_a_linear_term) {
    static const int ranges[] = {5, 100000, INT32_MAX};
    Random random = random_seeded(12);
    for (int i = 0; i < 8 * COUNT_OF(ranges); i++) {
        const int n = 2 + i;
        const Entries small = {.highest = 9};
        qap_instance *instance = shaped(&random, n, i % 8, small, small);
        REQUIRE(instance_add_linear(instance, NULL));
        for (int k = 0; k < n * n; k++)
            instance->linear[k] = random_below(&random, ranges[i / 8]) - ranges[i / 8] / 2;
        walk_together(instance, (Rules){0}, &random);
        for (int k = 0; k < n * n; k++)
            instance->linear[k] *= 2;
        CHECK_EQUAL(form_of(instance).unit, (i % 8 == 3 ? 2 : 1));
        walk_together(instance, (Rules){0}, &random);
    }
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
    CHECK(kernel_select("auto", &id, NULL));
    CHECK(id != KERNEL_REFERENCE);
    CHECK(kernel_is_supported(id));
    CHECK(kernel_select("Portable", &id, NULL));
    CHECK_EQUAL(id, KERNEL_PORTABLE);
    CHECK(!kernel_select("avx3", &id, NULL));
}
