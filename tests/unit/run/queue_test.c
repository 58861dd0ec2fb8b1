#include "../spec/plans.h"
#include "run/queue.h"
#include "system/files.h"

#include <math.h>

TEST(runs_split_evenly) {
    const Plan *plan = plan_of("instances: [tai12a, tai100a, tai40a]\nseeds: 1..11\nbudget: {iterations: "
                               "100}\nparameters: {I1: [10, 80]}\n");
    Results results;
    REQUIRE(results_load(&results, plan, temporary_folder(), NULL));
    const Queue queue = queue_all(test_arena, &results);
    CHECK_EQUAL(queue.count, 66);
    const Queue *parts = queue_split(test_arena, &queue, plan, 5);
    int times_given[66] = {0};
    double shortest = INFINITY, longest = 0;
    for (int part = 0; part < 5; part++) {
        double seconds = 0;
        FOR_EACH (run, parts[part]) {
            times_given[*run]++;
            seconds += estimated_seconds(plan, cell_of_run(plan, *run));
        }
        shortest = fmin(shortest, seconds);
        longest = fmax(longest, seconds);
    }
    for (int run = 0; run < 66; run++)
        CHECK_EQUAL(times_given[run], 1);
    CHECK_BELOW(longest, 1.05 * shortest);
    results_release(&results);
}

static Queue whole_queue(const Plan *plan) {
    Results results;
    REQUIRE(results_load(&results, plan, temporary_folder(), NULL));
    const Queue queue = queue_all(test_arena, &results);
    results_release(&results);
    return queue;
}

/* When the last of so many workers is done. */
static double finish_of(const Plan *plan, const Queue *queue, int threads) {
    double *free_at = NEW(test_arena, double, threads);
    double finish = 0;
    FOR_EACH (run, *queue) {
        int worker = 0;
        for (int other = 1; other < threads; other++)
            if (free_at[other] < free_at[worker])
                worker = other;
        free_at[worker] += estimated_seconds(plan, cell_of_run(plan, *run));
        finish = fmax(finish, free_at[worker]);
    }
    return finish;
}

TEST(half_way_every_variant_has_half_its_seeds) {
    const Plan *plan = plan_of("instances: [tai12a, tai100a]\nseeds: 1..10\nbudget: {iterations: "
                               "100}\nparameters: {I1: [10, 80, 900]}");
    Queue queue = whole_queue(plan);
    queue_order(&queue, plan, 2);
    int done[6] = {0};
    for (int i = 0; i < queue.count / 2; i++)
        done[cell_of_run(plan, queue.items[i])]++;
    for (int cell = 0; cell < 6; cell++) {
        CHECK_AT_LEAST(done[cell], 4);
        CHECK_AT_MOST(done[cell], 6);
    }
}

TEST(long_runs_start_early_enough_for_a_short_finish) {
    const Plan *plan =
        plan_of("instances: [tai12a]\nseeds: 1..4\nbudget: {seconds: 10}\nvariants: [{name: a, parameters: "
                "{T: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}}, {name: long, budget: {seconds: 100}}]");
    Queue queue = whole_queue(plan);
    queue_order(&queue, plan, 8);
    CHECK_AT_MOST(finish_of(plan, &queue, 8), 110);
}

TEST(timed_runs_of_one_instance_and_seed_share_a_part) {
    const Plan *plan =
        plan_of("instances: [tai12a, tai15a]\nseeds: 1..5\nbudget: {seconds: 1}\nparameters: {T: [1, 2, 3]}");
    const Queue queue = whole_queue(plan);
    CHECK_EQUAL(queue_most_parts(&queue, plan), 10);
    const Queue *parts = queue_split(test_arena, &queue, plan, 4);
    for (int part = 0; part < 4; part++) {
        int runs[6] = {0};
        FOR_EACH (run, parts[part])
            runs[cell_of_run(plan, *run)]++;
        CHECK_AT_LEAST(parts[part].count, 6);
        CHECK_EQUAL(runs[0], runs[1]);
        CHECK_EQUAL(runs[0], runs[2]);
        CHECK_EQUAL(runs[3], runs[4]);
        CHECK_EQUAL(runs[3], runs[5]);
    }
}
