/* A night against its history, which must be loaded. */
#include "nightly/baseline.h"
#include "nightly/scratch.h"
#include "nightly/trends.h"
#include "nightly/turns.h"
#include "report/run_files.h"
#include "store/journal.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "workflow/night/setting.h"
#include "workflow/stages.h"

#include <unistd.h>

static const char *title_of(const Night *night) {
    return string_format(night->arena, "%s: night %d", night->spec.name, night->history.last_night);
}

/* A branch moves on, and a later night would then build its own commit as the baseline. */
static const char *lasting_name(Night *night, const char *name) {
    if (!night_can_build(night) || commit_is_dirty(name))
        return name;
    qap_error ignored;
    const char *commit = repository_resolve(&night->repository, name, &ignored);
    if (!commit || string_starts_with(commit, name))
        return name;
    return commit_abbreviated(night->arena, commit);
}

/* Our algorithms alone, in anyone's repository, are those of the running program. */
static const char *commit_of(Night *night) {
    if (night->request->commit)
        return lasting_name(night, night->request->commit);
    if (!night->spec.has_command && !night_can_build(night))
        return night->here.fields[PROVENANCE_COMMIT];
    if (night->has_repository)
        return repository_state(&night->repository);
    message_note("The commit is recorded as unknown, since %s. --commit names one.",
                 night->lack_of_repository.message);
    return "unknown";
}

static bool run_and_measure(Night *night, const Execution *execution, Measurements *tonight,
                            qap_error *error) {
    Results *results = &night->results;
    if (!results_load(results, &night->plan, execution->folder, error))
        return false;
    Queue queue = queue_all(night->arena, results);
    if (!execute_and_tell(&night->plan, &queue, execution, error))
        return false;
    if (!results_refresh(results, error))
        return false;
    *tonight = measurements_of(night->arena, results);
    const Study study = study_of(night->arena, results);
    return write_runs(&study, execution->folder, error);
}

static bool run_afresh(Night *night, Measurements *tonight, qap_error *error) {
    const char *parent = night_is_recorded(night) ? night->folder : scratch_folder(night->arena, error);
    if (!parent)
        return false;
    Execution execution = night->request->execution;
    execution.folder = path_join(night->arena, parent, "last-night");
    const Strings journals = list_folder(night->arena, execution.folder, JOURNAL_PATTERN);
    FOR_EACH (journal, journals)
        if (journal_is_ours(*journal) && unlink(*journal) != 0)
            return failure(error, "cannot remove last night's journal %s", *journal);
    if (!make_folders(execution.folder, error) || !freeze_plan(&night->plan, execution.folder, error))
        return false;
    return run_and_measure(night, &execution, tonight, error);
}

/* The night is then the history's last, in memory. */
static bool judge_tonight(Night *night, qap_error *error) {
    Measurements tonight = {0};
    if (!night_make_plan(night, error) || !run_afresh(night, &tonight, error))
        return false;
    night->checks = checks_against_history(&night->history, &tonight);
    judge_checks(night->arena, &night->checks,
                 (Standards){NIGHTLY_LEVEL, 1 + night->spec.slower_percent / 100});
    if (night_can_build(night) &&
        !confirm_in_turn(night_bench(night), &night->history, &night->checks, &night->remarks, error))
        return false;
    const HistoryRow heading = {.date = night->here.fields[PROVENANCE_DATE],
                                .commit = commit_of(night),
                                .spec = path_relative(night->arena, night->folder, night->spec.path)};
    history_add(&night->history, &night->checks, heading);
    return true;
}

static void add_advice(const Night *night, Bulletin *bulletin) {
    Arena *arena = night->arena;
    FOR_EACH (remark, night->remarks)
        strings_add(arena, &bulletin->notes, *remark);
    int failed = 0;
    bool lacks_a_row = false;
    bool lacks_a_bridge = false;
    FOR_EACH (check, night->checks) {
        failed += check->now->failed;
        lacks_a_row |= runs_made(check->now) == 0;
        lacks_a_bridge |= check->quality == VERDICT_NOT_COMPARABLE && check->now->circumstances.overrun == 0;
    }
    if (lacks_a_bridge && !night->spec.build)
        strings_add(arena, &bulletin->notes,
                    "With 'nightly: {build: ...}', the baseline is run again on this machine.");
    if (!night_is_recorded(night))
        return;
    if (failed > 0)
        strings_add(arena, &bulletin->notes, "last-night/runs.csv says why runs failed.");
    if (bulletin->findings.count > 0 && night->spec.build)
        strings_add(arena, &bulletin->notes,
                    "To name the first bad commit, repeat the command with --bisect.");
    if (bulletin->findings.count > 0 || lacks_a_row)
        strings_add(arena, &bulletin->notes,
                    "If this is intended, make it the new baseline: repeat the command with --accept.");
}

static bool publish(Night *night, const Bulletin *bulletin, qap_error *error) {
    if (!write_trends(&night->history, bulletin, night->request->execution.threads, error))
        return false;
    message_note("Trends are in %s.", path_join(night->arena, night->folder, TRENDS_PAGE));
    return true;
}

/* Or the page and the summary would go on showing the night before. */
static void publish_mishap(Night *night, const qap_error *mishap) {
    Arena *arena = night->arena;
    Bulletin bulletin = {
        .title = string_format(arena, "%s: after night %d", night->spec.name, night->history.last_night),
        .headline = "No verdict, since the night could not be run."};
    strings_add(arena, &bulletin.notes, mishap->message);
    qap_error trouble;
    if (!write_trends(&night->history, &bulletin, night->request->execution.threads, &trouble))
        message_warn("%s", trouble.message);
}

bool night_judge(Night *night, qap_error *error) {
    if (!judge_tonight(night, error)) {
        if (night_is_recorded(night) && night->history.last_night > 0)
            publish_mishap(night, error);
        return false;
    }
    const char *title = title_of(night);
    if (!night_is_recorded(night))
        title = string_format(night->arena, "%s, not recorded", title);
    Bulletin bulletin = bulletin_of(night->arena, title, &night->checks, &night->history);
    const bool sets_the_baseline = night_is_recorded(night) && night->history.last_night == 1;
    if (sets_the_baseline && bulletin.findings.count == 0) {
        bulletin.headline = "The first night is the baseline.";
        bulletin.is_all_clear = true;
        bulletin.notes = (Strings){0};
    }
    add_advice(night, &bulletin);
    if (night_is_recorded(night) && !history_save_last_night(&night->history, error))
        return false;
    bulletin_print(&bulletin);
    night->status = checks_exit_status(&night->checks, night->request->strict && !sets_the_baseline);
    if (!night_is_recorded(night) || publish(night, &bulletin, error))
        return true;
    /* Trouble with the page must not hide a regression. */
    const int trouble = message_error(error);
    if (night->status == 0)
        night->status = trouble;
    return true;
}

bool night_accept(Night *night, qap_error *error) {
    if (night->history.last_night == 0)
        return bad_input(error, "%s has no night to accept; run without --accept first", night->folder);
    const Bulletin bulletin = bulletin_of_acceptance(title_of(night), &night->history);
    if (!history_accept(&night->history, night->here.fields[PROVENANCE_DATE], error))
        return false;
    bulletin_print(&bulletin);
    return publish(night, &bulletin, error);
}
