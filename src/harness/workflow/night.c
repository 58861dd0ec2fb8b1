#include "workflow/night.h"

#include "nightly/baseline.h"
#include "nightly/trends.h"
#include "nightly/wording.h"
#include "report/run_files.h"
#include "spec/spec.h"
#include "store/journal.h"
#include "system/files.h"
#include "system/message.h"
#include "workflow/stages.h"

#include <unistd.h>

enum { MOST_ROWS = 200 };

typedef struct {
    const NightRequest *request;
    int status;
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
                                                   : all_clear_sentence(checks, failed));
    if (failed)
        strings_add(arena, &findings.warnings,
                    string_format(arena, "%d run%s failed; last-night/runs.csv says why.", failed,
                                  string_plural(failed)));
    if (night->history.last_night == 1)
        return findings;
    const Strings unchecked = unchecked_sentences(arena, checks, 0);
    FOR_EACH (sentence, unchecked)
        strings_add(arena, &findings.answers, *sentence);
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
    const bool regressed = run_checks(night->arena, &checks);
    const char *commit = night->request->commit;
    if (!history_append(&night->history, &checks, night->here.fields[PROVENANCE_DATE],
                        commit ? commit : night->here.fields[PROVENANCE_COMMIT], error))
        return false;
    const Table table = checks_table(night->arena, &checks);
    const Findings findings = findings_of_night(night, &checks, failed);
    printf("%s: night %d\n", night->plan.name, night->history.last_night);
    table_print(stdout, &table, MOST_ROWS);
    putchar('\n');
    /* Trouble with the page must not hide a regression. */
    if (!publish(night, &findings, &table, error))
        night->status = message_error(error);
    if (failed)
        night->status = QAP_FAILED;
    if (regressed)
        night->status = EXIT_REGRESSION;
    return true;
}

static bool run_and_judge(Night *night, Results *results, qap_error *error) {
    if (!results_load(results, &night->plan, night->execution.folder, error))
        return false;
    Queue queue = queue_all(night->arena, results);
    if (!execute_and_tell(&night->plan, &queue, &night->execution, error))
        return false;
    if (!results_refresh(results, error))
        return false;
    return judge(night, results, error);
}

static bool run_afresh(Night *night, qap_error *error) {
    const char *folder = night->execution.folder;
    const Strings journals = list_folder(night->arena, folder, JOURNAL_PATTERN);
    FOR_EACH (journal, journals)
        if (journal_is_ours(*journal) && unlink(*journal) != 0)
            return failure(error, "cannot remove last night's journal %s", *journal);
    if (!make_folders(folder, error) || !freeze_plan(&night->plan, folder, error))
        return false;
    Results results;
    const bool ok = run_and_judge(night, &results, error);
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

static bool add_to_history(Night *night, const char *folder, qap_error *error) {
    if (!history_load(night->arena, folder, &night->history, error))
        return false;
    if (night->request->accept)
        return accept(night, error);
    return run_afresh(night, error);
}

static bool plan_and_run(Night *night, qap_error *error) {
    Arena *arena = night->arena;
    if (!spec_load(night->request->spec, &night->plan, error))
        return false;
    const char *folder = night->request->history;
    if (!folder)
        folder = named_folder(arena, "results", string_format(arena, "%s-history", night->plan.name));
    night->execution.folder = path_join(arena, folder, "last-night");
    if (!make_folders(folder, error))
        return false;
    const int lock = lock_folder(folder, RUN_LOCK, LOCK_EXCLUSIVE);
    const bool ok = add_to_history(night, folder, error);
    unlock_folder(lock);
    return ok;
}

bool night_run(Arena *arena, const NightRequest *request, int *status, qap_error *error) {
    Night night = {.request = request,
                   .arena = arena,
                   .execution = request->execution,
                   .here = provenance_here(arena, KERNEL_NAMES[request->execution.kernel])};
    const bool ok = plan_and_run(&night, error);
    plan_release(&night.plan);
    *status = night.status;
    return ok;
}
