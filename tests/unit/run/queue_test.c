#include "../spec/plans.h"
#include "run/queue.h"

TEST(runs_go_longest_first_and_split_evenly) {
    const Plan *plan = plan_of("instances: [tai12a, tai100a, tai40a]\nseeds: 1..11\nbudget: {iterations: "
                               "100}\nparameters: {I1: [10, 80]}\n");
    Results results;
    REQUIRE(results_load(&results, plan, temporary_folder(), NULL));
    const Queue queue = queue_all(test_arena, &results);
    CHECK(queue.count == 66 && cell_of_run(plan, queue.items[0]) == 3 &&
          cell_of_run(plan, queue.items[65]) == 0);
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
        CHECK(times_given[run] == 1);
    CHECK(longest < 1.05 * shortest);
    results_release(&results);
}
