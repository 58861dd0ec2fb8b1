#include "cli/folders.h"
#include "nightly/baseline.h"
#include "nightly/trends.h"
#include "report/run_files.h"
#include "spec/spec.h"
#include "store/journal.h"
#include "system/files.h"
#include "system/interrupt.h"
#include "system/message.h"

#include <unistd.h>

enum { MOST_ROWS = 200 };

typedef struct {
    Invocation *invocation;
    Arena *arena;
    Plan plan;
    Execution execution;
    History history;
    Provenance here;
} Night;

static Findings findings_of_night(const Night *night, const Checks *checks, int failed) {
    Arena *arena = night->arena;
    Findings findings = {0};
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++) {
        const HistoryRow *first = first_night_of(&night->history, regression);
        if (first)
            strings_add(arena, &findings.warnings,
                        string_format(arena, "%s First on night %d (%s, commit %s).",
                                      regression_sentence(arena, checks, regression), first->night,
                                      first->date, first->commit));
    }
    if (findings.warnings.count)
        strings_add(arena, &findings.answers,
                    "If this is intended, make it the new baseline: repeat the command with --accept.");
    else
        strings_add(arena, &findings.answers,
                    night->history.last_night == 1 ? "The first night is the baseline."
                                                   : all_clear_sentence(failed));
    if (failed)
        strings_add(arena, &findings.warnings,
                    string_format(arena, "%d run%s failed; last-night/runs.csv says why.", failed,
                                  string_plural(failed)));
    if (night->history.last_night > 1 && unchecked_sentence(arena, checks))
        strings_add(arena, &findings.answers, unchecked_sentence(arena, checks));
    return findings;
}

static bool publish(const Night *night, const Findings *findings, const Table *table, qap_error *error) {
    FOR_EACH (sentence, findings->warnings)
        puts(*sentence);
    FOR_EACH (sentence, findings->answers)
        puts(*sentence);
    if (!write_trends(&night->history, night->plan.name, findings, table, error))
        return false;
    message_note("Trends are in %s.", path_join(night->arena, night->history.folder, TRENDS_PAGE));
    return true;
}

static bool judge(Night *night, const Results *results, qap_error *error) {
    const Study study = study_of(night->arena, results);
    const Measurements measurements = measurements_of(&study);
    const int failed = results_tally(results, 0, plan_cell_count(&night->plan)).failed;
    if (!write_runs(&study, night->execution.folder, error))
        return false;
    if (measurements.count == 0)
        return failure(error, "every run failed, so no night is recorded; see %s/runs.csv",
                       night->execution.folder);
    Checks checks = {0};
    FOR_EACH (measurement, measurements)
        *PUSH(night->arena, checks) = check_against_history(&night->history, measurement);
    const bool regressed = run_checks(&checks);
    const char *commit = option_text(night->invocation, "commit");
    if (!history_append(&night->history, &checks, night->here.fields[PROVENANCE_DATE],
                        commit ? commit : night->here.fields[PROVENANCE_COMMIT], error))
        return false;
    const Table table = checks_table(night->arena, &checks);
    const Findings findings = findings_of_night(night, &checks, failed);
    printf("%s: night %d\n", night->plan.name, night->history.last_night);
    table_print(stdout, &table, MOST_ROWS);
    putchar('\n');
    /* Trouble with the page must not hide a regression. */
    const int page_status = publish(night, &findings, &table, error) ? 0 : message_error(error);
    night->invocation->status = regressed ? EXIT_REGRESSION : (failed ? QAP_FAILED : page_status);
    return true;
}

/* Seed by seed, so that a burst of noise touches a few runs of every cell rather than all of one. */
static Queue interleaved(Arena *arena, const Results *results) {
    const Queue by_cell = queue_all(arena, results);
    const int seeds = results->plan->seeds.count, cells = by_cell.count / seeds;
    Queue queue = {0};
    for (int i = 0; i < by_cell.count; i++)
        *PUSH(arena, queue) = by_cell.items[i % cells * seeds + i / cells];
    return queue;
}

static bool run_afresh(Night *night, qap_error *error) {
    const char *folder = night->execution.folder;
    const Strings journals = list_folder(night->arena, folder, JOURNAL_PATTERN);
    FOR_EACH (journal, journals)
        if (unlink(*journal) != 0)
            return failure(error, "cannot remove last night's journal %s", *journal);
    Results empty = {0}, results = {0};
    bool ok = make_folders(folder, error) && freeze_plan(&night->plan, folder, error) &&
              results_load(&empty, &night->plan, folder, error);
    const Queue queue = ok ? interleaved(night->arena, &empty) : (Queue){0};
    ok = ok && execute_and_tell(&night->plan, &queue, &night->execution, error) &&
         results_load(&results, &night->plan, folder, error) && judge(night, &results, error);
    results_release(&empty);
    results_release(&results);
    return ok;
}

static bool accept(Night *night, qap_error *error) {
    if (!history_accept(&night->history, night->here.fields[PROVENANCE_DATE], error))
        return false;
    Findings findings = {0};
    strings_add(
        night->arena, &findings.answers,
        string_format(night->arena, "Night %d is accepted as the new baseline.", night->history.last_night));
    return publish(night, &findings, &(Table){0}, error);
}

static bool nightly(Invocation *invocation, qap_error *error) {
    Arena *arena = invocation->arena;
    Night night = {.invocation = invocation, .arena = arena};
    interrupt_install("\nInterrupted. The history is whole; the same command runs the night afresh.\n");
    bool ok = read_execution(invocation, NULL, &night.execution, error) &&
              spec_load(invocation->operands.items[0], &night.plan, error);
    if (ok) {
        const char *given = option_text(invocation, "history");
        const char *folder =
            given ? given
                  : named_folder(arena, "results", string_format(arena, "%s-history", night.plan.name));
        night.execution.folder = path_join(arena, folder, "last-night");
        night.here = provenance_here(arena, KERNEL_NAMES[night.execution.kernel]);
        ok = make_folders(folder, error);
        const int lock = lock_folder(folder, RUN_LOCK, LOCK_EXCLUSIVE);
        ok = ok && history_load(arena, folder, &night.history, error) &&
             (option_text(invocation, "accept") ? accept : run_afresh)(&night, error);
        unlock_folder(lock);
    }
    plan_release(&night.plan);
    return ok;
}

const Command NIGHTLY_COMMAND = {
    .name = "nightly",
    .operands = "SPEC",
    .summary = "Run a spec afresh, add it to a history and look for regressions",
    .details = "Changed results, worse quality or slower code exit with 3 until fixed or accepted.",
    .example = "qapbench nightly experiments/nightly.yaml",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = {{"history", "DIR", "Folder of the history (default: results/NAME-history)", 0},
                {"accept", NULL, "Run nothing; make the last night the new baseline", 0},
                {"commit", "TEXT", "What to record as the commit (default: the one qapbench was built from)",
                 0},
                JOBS_OPTION,
                KERNEL_OPTION},
    .run = nightly};
