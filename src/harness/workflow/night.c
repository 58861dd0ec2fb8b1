#include "workflow/night.h"

#include "nightly/baseline.h"
#include "nightly/bisection.h"
#include "nightly/confirmation.h"
#include "nightly/scratch.h"
#include "nightly/trends.h"
#include "report/run_files.h"
#include "spec/spec.h"
#include "store/journal.h"
#include "system/files.h"
#include "system/message.h"
#include "system/process.h"
#include "workflow/stages.h"

#include <stdlib.h>
#include <unistd.h>

/* `git bisect run` passes over a commit that ends so. */
enum { EXIT_CANNOT_BE_JUDGED = 125 };

typedef struct {
    const NightRequest *request;
    Arena *arena;
    int status;
    NightlySpec spec;
    Provenance here;
    const char *folder; /* of the history */
    History history;
    Repository repository;
    bool has_repository;
    qap_error lack_of_repository;
    Workshop workshop;
    Plan plan;
    Results results;
    Checks checks;
    Strings remarks;
} Night;

/* A build needs a PATH with tools, so there git must be on it. NULL if there is none. */
static const char *obstacle_to_building(const Night *night) {
    if (!find_program(night->arena, "git"))
        return "git is not installed, or not on the PATH (sudo apt install git)";
    return night->has_repository ? NULL : night->lack_of_repository.message;
}

static bool can_build(const Night *night) {
    return night->spec.build && !obstacle_to_building(night);
}

static Bench bench_of(Night *night) {
    return (Bench){&night->workshop, night->request->execution.threads};
}

static bool is_recorded(const Night *night) {
    return !night->request->check && !night->request->bisect;
}

static const char *title_of(const Night *night) {
    return string_format(night->arena, "%s: night %d", night->spec.name, night->history.last_night);
}

static bool expect_build(const Night *night, const char *option, qap_error *error) {
    if (!night->spec.build)
        return bad_input(
            error, "--%s builds earlier commits; add a line such as 'nightly: {build: make solver}' to %s",
            option, night->spec.path);
    if (!can_build(night))
        return bad_input(error, "--%s builds earlier commits, but %s", option, obstacle_to_building(night));
    return true;
}

/* Our algorithms alone, in anyone's repository, are those of the running program. */
static const char *commit_of(Night *night) {
    if (night->request->commit)
        return night->request->commit;
    if (!night->spec.has_command && !can_build(night))
        return night->here.fields[PROVENANCE_COMMIT];
    if (night->has_repository)
        return repository_state(&night->repository);
    message_note("The commit is recorded as unknown, since %s. --commit names one.",
                 night->lack_of_repository.message);
    return "unknown";
}

/* A spec that is no longer where the history knew it has been moved. */
static bool check_owner(const Night *night, qap_error *error) {
    const History *history = &night->history;
    if (history->rows.count == 0)
        return true;
    const char *recorded = history->rows.items[history->rows.count - 1]->spec;
    const char *owner = path_join(night->arena, night->folder, recorded);
    if (!*recorded || same_file(owner, night->spec.path))
        return true;
    if (is_file(owner) && (night->request->accept || !night->request->history))
        return bad_input(
            error, "the history %s belongs to another spec, %s; give %s a 'name:' or a --history of its own",
            night->folder, path_relative(night->arena, ".", owner), night->spec.path);
    message_warn("the last night in %s was that of another spec, %s, whose rows are still expected",
                 night->folder, path_name(recorded));
    return true;
}

static bool make_plan(Night *night, qap_error *error) {
    SolverPlace place = {0};
    if (night->spec.build && !can_build(night))
        strings_add_format(night->arena, &night->remarks, "Nothing was built, since %s.",
                           obstacle_to_building(night));
    if (can_build(night) && night->spec.has_command) {
        const Build *today = build_of_today(&night->workshop);
        if (!today->is_built) {
            night->status = night->request->check ? EXIT_CANNOT_BE_JUDGED : 0;
            return failure(error, "%s", today->problem.message);
        }
        place.folder = today->folder;
    }
    return spec_parse_at(night->spec.path, night->spec.text, place, &night->plan, error);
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
    const char *parent = is_recorded(night) ? night->folder : scratch_folder(night->arena, error);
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
    if (!make_plan(night, error) || !run_afresh(night, &tonight, error))
        return false;
    night->checks = checks_against_history(&night->history, &tonight);
    judge_checks(night->arena, &night->checks,
                 (Standards){NIGHTLY_LEVEL, 1 + night->spec.slower_percent / 100});
    if (can_build(night) &&
        !confirm_in_turn(bench_of(night), &night->history, &night->checks, &night->remarks, error))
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
    if (!is_recorded(night))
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

static bool run_night(Night *night, qap_error *error) {
    if (!judge_tonight(night, error))
        return false;
    const char *title = title_of(night);
    if (!is_recorded(night))
        title = string_format(night->arena, "%s, not recorded", title);
    Bulletin bulletin = bulletin_of(night->arena, title, &night->checks, &night->history);
    const bool sets_the_baseline = is_recorded(night) && night->history.last_night == 1;
    if (sets_the_baseline && bulletin.findings.count == 0) {
        bulletin.headline = "The first night is the baseline.";
        bulletin.is_all_clear = true;
        bulletin.notes = (Strings){0};
    }
    add_advice(night, &bulletin);
    if (is_recorded(night) && !history_save_last_night(&night->history, error))
        return false;
    bulletin_print(&bulletin);
    night->status = checks_exit_status(&night->checks, night->request->strict && !sets_the_baseline);
    if (!is_recorded(night) || publish(night, &bulletin, error))
        return true;
    /* Trouble with the page must not hide a regression. */
    const int trouble = message_error(error);
    if (night->status == 0)
        night->status = trouble;
    return true;
}

static bool accept(Night *night, qap_error *error) {
    if (night->history.last_night == 0)
        return bad_input(error, "%s has no night to accept; run without --accept first", night->folder);
    const Bulletin bulletin = bulletin_of_acceptance(title_of(night), &night->history);
    if (!history_accept(&night->history, night->here.fields[PROVENANCE_DATE], error))
        return false;
    bulletin_print(&bulletin);
    return publish(night, &bulletin, error);
}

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
            if (range.good)
                suspicion->good = range.good->commit;
            if (regression == REGRESSION_WORSE)
                suspicion->baseline = baseline_commits(history, suspicion->row, COMPARE_COSTS);
            if (regression == REGRESSION_SLOWER)
                suspicion->baseline = baseline_commits(history, suspicion->row, COMPARE_TIMES);
        }
    }
    return suspicions;
}

/* If the last night had no finding, today's tree may have one. */
static bool bisect_history(Night *night, qap_error *error) {
    if (!expect_build(night, "bisect", error))
        return false;
    if (night->history.last_night == 0)
        return bad_input(error, "%s has no night to start from; name a good commit with --against",
                         night->folder);
    if (open_findings(&night->history).count == 0 && !run_night(night, error))
        return false;
    const Suspicions suspicions = open_findings(&night->history);
    if (suspicions.count > 0)
        return bisect(bench_of(night), &suspicions, &night->status, error);
    puts("There is no finding to bisect.");
    return true;
}

static bool use_history(Night *night, qap_error *error) {
    if (!history_load(night->arena, night->folder, &night->history, error))
        return false;
    if (!check_owner(night, error))
        return false;
    if (night->request->accept)
        return accept(night, error);
    if (night->request->bisect)
        return bisect_history(night, error);
    return run_night(night, error);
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
    return bisect(bench_of(night), &suspicions, &night->status, error);
}

static bool run_against(Night *night, qap_error *error) {
    Arena *arena = night->arena;
    if (!expect_build(night, "against", error))
        return false;
    const char *commit = repository_resolve(&night->repository, night->request->against, error);
    if (!commit || !make_plan(night, error))
        return false;
    const Build *before = build_of_commit(&night->workshop, commit);
    if (!before->is_usable)
        return failure(error, "%s", before->problem.message);
    Questions questions = {0};
    for (int cell = 0; cell < plan_cell_count(&night->plan); cell++)
        *PUSH(arena, questions) = (Question){row_key_of_cell(&night->plan, cell), true, true};
    if (!compare_in_turn(bench_of(night), before, build_of_today(&night->workshop), &questions,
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

static bool carry_out(Night *night, qap_error *error) {
    Arena *arena = night->arena;
    if (!nightly_spec_load(arena, night->request->spec, &night->spec, error))
        return false;
    night->folder = night->request->history;
    if (!night->folder)
        night->folder = named_folder(arena, "results", string_format(arena, "%s-history", night->spec.name));
    if (night->spec.build || night->spec.has_command)
        night->has_repository = repository_open(arena, path_folder(arena, night->spec.path), night->folder,
                                                &night->repository, &night->lack_of_repository);
    /* Other builds of qapbench are to use the same kernel. */
    if (night->spec.build && night->spec.has_algorithm)
        setenv("QAPBENCH_KERNEL", KERNEL_NAMES[night->request->execution.kernel], true);
    if (night->request->against)
        return run_against(night, error);
    if (!is_recorded(night))
        return use_history(night, error);
    if (!make_folders(night->folder, error))
        return false;
    const int lock = lock_folder(night->folder, RUN_LOCK, LOCK_EXCLUSIVE);
    const bool ok = use_history(night, error);
    unlock_folder(lock);
    return ok;
}

bool night_run(Arena *arena, const NightRequest *request, int *status, qap_error *error) {
    Night night = {.request = request,
                   .arena = arena,
                   .here = provenance_here(arena, KERNEL_NAMES[request->execution.kernel])};
    night.workshop = (Workshop){.arena = arena, .spec = &night.spec, .repository = &night.repository};
    bool ok = carry_out(&night, error);
    results_release(&night.results);
    plan_release(&night.plan);
    workshop_close(&night.workshop);
    if (night.status == EXIT_CANNOT_BE_JUDGED) {
        message_error(error);
        ok = true;
    }
    *status = night.status;
    return ok;
}
