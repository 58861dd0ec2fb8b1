/* Real runs with their times rewritten, so that nothing here depends on the machine's speed. */
#include "../spec/plans.h"
#include "nightly/baseline.h"
#include "run/workers.h"

typedef struct {
    double code, machine; /* how much slower each is */
    const char *parameters, *kernel;
} NightPlan;

static const char *night(const char *history_folder, NightPlan tonight) {
    const Plan *plan = plan_of(string_format(
        test_arena, "instances: [tai12a, tai15a]\nseeds: 1..8\nbudget: {steps: 200}\nparameters: {%s}",
        tonight.parameters));
    Results *results = NEW(test_arena, Results, 1);
    REQUIRE(results_load(results, plan, temporary_folder(), NULL));
    const Queue queue = queue_all(test_arena, results);
    REQUIRE(execute_queue(plan, &queue, &(Execution){results->folder, 1, KERNEL_PORTABLE}, NULL) &&
            results_refresh(results, NULL));
    release_at_exit(&results->arena);
    for (int number = 0; number < plan_slot_count(plan); number++) {
        Run *run = results->stored[number];
        run->result.seconds = (1 + 0.002 * number) * tonight.code * tonight.machine;
        run->calibration_seconds = 0.001 * tonight.machine;
        ((Provenance *)run->provenance)->fields[PROVENANCE_KERNEL] = tonight.kernel;
    }
    const Study study = study_of(test_arena, results);
    const Measurements measurements = measurements_of(&study);
    History history;
    REQUIRE(history_load(test_arena, history_folder, &history, NULL));
    Checks checks = {0};
    FOR_EACH (measurement, measurements)
        *PUSH(test_arena, checks) = check_against_history(&history, measurement);
    run_checks(test_arena, &checks);
    REQUIRE(history_append(&history, &checks, "today", "abc", NULL));
    return regressions_text(test_arena, checks.items->found);
}

TEST(slower_code_is_found_and_nothing_else_passes_for_it) {
    const char *folder = temporary_folder();
    CHECK_TEXT(night(folder, (NightPlan){1, 1, "", "avx2"}), "");
    CHECK_TEXT(night(folder, (NightPlan){1.25, 1, "", "avx2"}), "slower");
    CHECK_TEXT(night(folder, (NightPlan){1, 2, "", "avx2"}), "");
    CHECK_TEXT(night(folder, (NightPlan){3, 1, "", "portable"}), "");
    CHECK_TEXT(night(folder, (NightPlan){3, 1, "kick_size: 0.2", "avx2"}), "");
    CHECK_TEXT(night(folder, (NightPlan){4, 1, "kick_size: 0.2", "avx2"}), "slower");
}
