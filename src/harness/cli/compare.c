#include "cli/command.h"
#include "nightly/regression.h"
#include "system/message.h"

enum { MOST_ROWS = 200 };

/* Two folders with one variant each are compared whatever the variants are called. */
static Checks pair_up(Arena *arena, Measurements *before, const Measurements *now, bool lone_variants) {
    Checks checks = {0};
    FOR_EACH (measurement, *now) {
        Check *check = PUSH(arena, checks);
        check->now = measurement;
        FOR_EACH (earlier, *before) {
            earlier->variant = lone_variants ? measurement->variant : earlier->variant;
            if (same_experiment(earlier, measurement))
                check->before = check->before_in_speed = earlier;
        }
    }
    return checks;
}

static bool judge(Invocation *invocation, const Folder *old, const Folder *new, qap_error *error) {
    Arena *arena = invocation->arena;
    const Study old_study = study_of(arena, &old->results), new_study = study_of(arena, &new->results);
    Measurements before = measurements_of(&old_study);
    const Measurements now = measurements_of(&new_study);
    Checks checks =
        pair_up(arena, &before, &now, old->plan.variants.count == 1 && new->plan.variants.count == 1);
    bool any_pair = false;
    FOR_EACH (check, checks)
        any_pair |= check->before != NULL;
    if (!any_pair)
        return bad_input(error, "the folders have no good runs with the same instance, variant and budget");
    const bool regressed = run_checks(&checks);
    const int failed = results_tally(&new->results, 0, plan_cell_count(&new->plan)).failed;
    invocation->status = regressed ? EXIT_REGRESSION : (failed ? QAP_FAILED : 0);
    const Table table = checks_table(arena, &checks);
    table_print(stdout, &table, MOST_ROWS);
    putchar('\n');
    if (!regressed)
        puts(all_clear_sentence(failed));
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++) {
        const char *sentence = regression_sentence(arena, &checks, regression);
        if (sentence)
            puts(sentence);
    }
    const char *unchecked = unchecked_sentence(arena, &checks);
    if (unchecked)
        puts(unchecked);
    return true;
}

static bool compare(Invocation *invocation, qap_error *error) {
    Folder folders[2] = {0};
    bool ok = true;
    for (int i = 0; ok && i < 2; i++) {
        ok = folder_open(&folders[i], invocation->operands.items[i], error);
        const Tally tally =
            ok ? results_tally(&folders[i].results, 0, plan_cell_count(&folders[i].plan)) : (Tally){0};
        results_warn_of_damage(&folders[i].results);
        if (tally.failed || tally.pending)
            message_warn("%s has %d failed and %d pending runs, which are left out",
                         invocation->operands.items[i], tally.failed, tally.pending);
    }
    ok = ok && judge(invocation, &folders[0], &folders[1], error);
    folder_close(&folders[0]);
    folder_close(&folders[1]);
    return ok;
}

const Command COMPARE_COMMAND = {
    .name = "compare",
    .operands = "OLD NEW",
    .summary = "Look for regressions between two results folders",
    .details = "It tells apart changed results, worse quality and slower code, and exits with 3 on any.",
    .example = "qapbench compare results/before results/after",
    .fewest_operands = 2,
    .most_operands = 2,
    .run = compare};
