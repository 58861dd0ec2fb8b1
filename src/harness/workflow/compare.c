#include "workflow/compare.h"

#include "nightly/wording.h"
#include "system/message.h"
#include "workflow/stages.h"

#include <stdlib.h>

enum { MOST_ROWS = 200 };

static int by_experiment(const void *left, const void *right) {
    return experiment_order(left, right);
}

static Checks pair_up(Arena *arena, const Measurements *before, const Measurements *now) {
    Checks checks = {0};
    if (before->count == 0)
        return checks;
    qsort(before->items, (size_t)before->count, sizeof(Measurement), by_experiment);
    FOR_EACH (measurement, *now) {
        const Measurement *earlier =
            bsearch(measurement, before->items, (size_t)before->count, sizeof(Measurement), by_experiment);
        *PUSH(arena, checks) = (Check){.now = measurement, .before = earlier, .before_in_speed = earlier};
    }
    return checks;
}

static bool has_a_pair(const Checks *checks) {
    FOR_EACH (check, *checks)
        if (check->before)
            return true;
    return false;
}

static void print_checks(Arena *arena, const Checks *checks, bool regressed, int failed, int pending) {
    const Table table = checks_table(arena, checks);
    table_print(stdout, &table, MOST_ROWS);
    putchar('\n');
    if (!regressed)
        puts(all_clear_sentence(checks, failed));
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++) {
        const char *sentence = regression_sentence(arena, checks, regression);
        if (sentence)
            puts(sentence);
    }
    const Strings unchecked = unchecked_sentences(arena, checks, pending);
    FOR_EACH (sentence, unchecked)
        puts(*sentence);
}

static bool judge(Arena *arena, const Folder *old, const Folder *new, int *status, qap_error *error) {
    const Study old_study = study_of(arena, &old->results);
    const Study new_study = study_of(arena, &new->results);
    const Measurements before = measurements_of(&old_study);
    const Measurements now = measurements_of(&new_study);
    /* Two folders with one variant each are compared whatever the variants are called. */
    if (old->plan.variants.count == 1 && new->plan.variants.count == 1)
        FOR_EACH (earlier, before)
            earlier->variant = new->plan.variants.items->label;
    Checks checks = pair_up(arena, &before, &now);
    if (!has_a_pair(&checks))
        return bad_input(error, "the folders have no good runs with the same instance, variant and budget");
    const bool regressed = run_checks(arena, &checks);
    const int failed = results_tally(&new->results, 0, plan_cell_count(&new->plan)).failed;
    if (regressed)
        *status = EXIT_REGRESSION;
    else if (failed)
        *status = QAP_FAILED;
    const int pending = results_tally(&old->results, 0, plan_cell_count(&old->plan)).pending +
                        results_tally(&new->results, 0, plan_cell_count(&new->plan)).pending;
    print_checks(arena, &checks, regressed, failed, pending);
    return true;
}

static bool open_and_warn(Folder *folder, const char *path, qap_error *error) {
    if (!folder_open(folder, path, error))
        return false;
    results_warn_of_journals(&folder->results);
    const Tally tally = results_tally(&folder->results, 0, plan_cell_count(&folder->plan));
    if (tally.failed || tally.pending)
        message_warn("%s has %d failed and %d pending runs, which are left out", path, tally.failed,
                     tally.pending);
    return true;
}

bool compare_folders(Arena *arena, const char *old_path, const char *new_path, int *status,
                     qap_error *error) {
    Folder old = {0};
    Folder new = {0};
    bool ok = false;
    if (open_and_warn(&old, old_path, error) && open_and_warn(&new, new_path, error))
        ok = judge(arena, &old, &new, status, error);
    folder_close(&old);
    folder_close(&new);
    return ok;
}
