/* The questions that earlier commits answer: whether today's tree is worse than one, and which was the first
 * bad one. */
#include "nightly/baseline.h"
#include "nightly/bisection.h"
#include "nightly/wording.h"
#include "workflow/night/setting.h"

static Suspicions open_findings(History *history) {
    Suspicions suspicions = {0};
    for (int i = history_last_night_start(history); i < history->rows.count; i++) {
        const HistoryRow *row = history->rows.items[i];
        for (Regression regression = 0; regression < REGRESSION_COUNT; regression++) {
            if (row->is_accepted || !row->judgement.found[regression])
                continue;
            const Range range = range_of(history, row, regression);
            Suspicion *suspicion = PUSH(history->arena, suspicions);
            *suspicion = (Suspicion){.row = &row->measurement,
                                     .regression = regression,
                                     .first_bad = range.bad->commit,
                                     .latest = row->commit};
            if (range.good) {
                suspicion->good = range.good->commit;
                suspicion->good_row = &range.good->measurement;
            }
            if (regression == REGRESSION_WORSE)
                suspicion->baseline = baseline_commits(history, suspicion->row, COMPARE_COSTS);
            if (regression == REGRESSION_SLOWER)
                suspicion->baseline = baseline_commits(history, suspicion->row, COMPARE_TIMES);
        }
    }
    return suspicions;
}

/* If the last night had no finding, today's tree may have one. */
bool night_bisect(Night *night, qap_error *error) {
    if (!night_expect_build(night, "bisect", error))
        return false;
    if (night->history.last_night == 0)
        return bad_input(error, "%s has no night to start from; name a good commit with --against",
                         night->folder);
    if (open_findings(&night->history).count == 0 && !night_judge(night, error))
        return false;
    const Suspicions suspicions = open_findings(&night->history);
    if (suspicions.count > 0)
        return bisect(night_bench(night), &suspicions, &night->status, error);
    puts("There is no finding to bisect.");
    return true;
}

static bool bisect_checks(Night *night, const char *good, qap_error *error) {
    const char *today = repository_state(&night->repository);
    Suspicions suspicions = {0};
    FOR_EACH (check, night->checks)
        for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
            if (check->judgement.found[regression])
                *PUSH(night->arena, suspicions) = (Suspicion){.row = check->now,
                                                              .regression = regression,
                                                              .good = good,
                                                              .first_bad = today,
                                                              .latest = today};
    if (suspicions.count == 0)
        return true;
    putchar('\n');
    return bisect(night_bench(night), &suspicions, &night->status, error);
}

bool night_against(Night *night, qap_error *error) {
    Arena *arena = night->arena;
    if (!night_expect_build(night, "against", error))
        return false;
    const char *commit = repository_resolve(&night->repository, night->request->against, error);
    if (!commit || !night_make_plan(night, error))
        return false;
    const Build *before = build_of_commit(&night->workshop, commit);
    if (!before->is_usable)
        return failure(error, "%s", before->problem.message);
    Questions questions = {0};
    for (int cell = 0; cell < plan_cell_count(&night->plan); cell++)
        *PUSH(arena, questions) = (Question){row_key_of_cell(&night->plan, cell), true, true};
    if (!compare_in_turn(night_bench(night), before, build_of_today(&night->workshop), &questions,
                         &night->checks, error))
        return false;
    const char *title =
        string_format(arena, "%s: %s against %s", night->spec.name, repository_state(&night->repository),
                      commit_abbreviated(arena, commit));
    Bulletin bulletin = bulletin_of(arena, title, &night->checks, NULL);
    if (night->spec.has_algorithm && !before->makes_qapbench)
        strings_add(arena, &bulletin.notes,
                    "The build command does not make qapbench, so both sides ran this program's algorithms.");
    bulletin_print(&bulletin);
    night->status = checks_exit_status(&night->checks, night->request->strict);
    if (night->request->bisect)
        return bisect_checks(night, commit, error);
    return true;
}
