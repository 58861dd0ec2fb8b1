#include "report/report.h"
#include "report/table.h"
#include "slurm/options.h"
#include "slurm/submit.h"
#include "store/owned_files.h"
#include "store/plan_file.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/wrap.h"
#include "workflow/stages.h"
#include "workflow/tune/outcome.h"
#include "workflow/workflow.h"

enum { INDENT = 2 };

typedef struct {
    Arena *arena;
    TuneRequest request;
    const char *folder;
    TuningSpec spec;
    TuningSearch search;
    int lock;        /* on the folder of the present study, or -1 */
    bool is_waiting; /* for Slurm, or in a dry run for runs that are not made */
    int missing;     /* in the study that it waits for */
} Tuning;

/* A step is one round, or the confirmation. */
static Attempt step_in(const Tuning *tuning, const char *name) {
    Arena *arena = tuning->arena;
    Attempt step = {.arena = arena, .request = tuning->request.run};
    attempt_set_folders(&step, path_join(arena, tuning->folder, name),
                        path_join(arena, step.request.plots, name));
    return step;
}

static void step_release(Tuning *tuning, Attempt *step) {
    unlock_folder(tuning->lock);
    tuning->lock = -1;
    results_release(&step->results);
    tuning_release_plan(&step->plan);
}

static bool find_missing(Tuning *tuning, Attempt *step, qap_error *error) {
    const RunRequest *request = &step->request;
    if (!request->dry_run) {
        if (!make_folders(request->execution.folder, error))
            return false;
        tuning->lock = lock_folder(request->execution.folder, RUN_LOCK, LOCK_EXCLUSIVE);
    }
    return take_stock(step, error);
}

/* A job never submits the study that it has waited for, or cancelled and dying tasks would come back for
 * ever. */
static bool hand_to_slurm(Tuning *tuning, Attempt *step, qap_error *error) {
    const int number = tuning->search.finished + 1;
    const int missing = step->missing.count;
    tuning->is_waiting = true;
    if (!slurm_drop_queued(&step->live, &step->results, &step->missing, error))
        return false;
    if (step->missing.count == 0) {
        printf("Nothing to submit: Slurm already has the missing runs of %s.\n",
               step->request.execution.folder);
        slurm_jobs_print(&step->live);
        return true;
    }
    if (number <= tuning->request.after)
        return failure(error,
                       "%s lacks %d run%s after its tasks have ended, so the tuning stops here. If they ran "
                       "out of time or memory, allow more. To go on, type: qapbench %s",
                       step->request.execution.folder, missing, string_plural(missing),
                       tuning->request.command);
    SlurmOptions *options = &step->request.slurm;
    options->sequel = string_format(tuning->arena, "%s --after %d", tuning->request.command, number);
    return slurm_submit(&step->plan, &step->missing, &step->live, options, error);
}

/* Afterwards the study has all its runs, unless the tuning is waiting. */
static bool fill(Tuning *tuning, Attempt *step, qap_error *error) {
    const RunRequest *request = &step->request;
    if (!find_missing(tuning, step, error))
        return false;
    if (request->dry_run) {
        tuning->missing = step->missing.count;
        tuning->is_waiting = step->missing.count > 0;
        return true;
    }
    if (!report_check_folder(request->execution.folder, true, error))
        return false;
    if (!freeze_plan(&step->plan, request->execution.folder, error))
        return false;
    if (step->missing.count == 0)
        return true;
    if (request->on_slurm)
        return hand_to_slurm(tuning, step, error);
    queue_order(&step->missing, &step->plan, MIN(request->execution.threads, step->missing.count));
    if (!execute_queue(&step->plan, &step->missing, &request->execution, error))
        return false;
    if (!results_refresh(&step->results, error))
        return false;
    if (results_total(&step->results).pending)
        return failure(error, "%s still lacks runs; run the same command again", request->execution.folder);
    return true;
}

static int runs_of_rounds(const TuningSearch *search, int count) {
    int runs = 0;
    for (int i = 0; i < count; i++)
        runs += round_run_count(search, &search->rounds.items[i]);
    return runs;
}

static void tell_round(const Tuning *tuning, const Round *round, int new_runs) {
    const TuningSearch *search = &tuning->search;
    message_note("Round %d of %d: %d settings on %d seed%s, %d new run%s; %d of %d are done.",
                 search->finished, search->rounds.count, round->point_count, round->seed_count,
                 string_plural(round->seed_count), new_runs, string_plural(new_runs),
                 runs_of_rounds(search, search->finished), runs_of_rounds(search, search->rounds.count));
    if (new_runs)
        message_note("Leading: %s", point_label(tuning->arena, round->leader));
}

/* Nothing can be learnt from a round that only fails, and the next would do the same. */
static bool expect_a_good_run(const Attempt *step, qap_error *error) {
    if (results_total(&step->results).done)
        return true;
    const Run *run = step->results.runs[0];
    return failure(error,
                   "every run in %s failed, the first with the status %s: %.500s\nMend the solver or its "
                   "limits, and run again with --retry-failed.",
                   step->request.execution.folder, RUN_STATUS_NAMES[run->status], run->log);
}

/* Charts would take longer than a short round. */
static bool write_round_tables(const Attempt *step, qap_error *error) {
    const char *folder = step->request.execution.folder;
    const int lock = lock_folder(folder, REPORT_LOCK, LOCK_EXCLUSIVE);
    Arena arena = {0};
    const Analysis analysis = analysis_of(&arena, &step->results);
    const bool ok = report_tables(&analysis, folder, error);
    arena_release(&arena);
    unlock_folder(lock);
    return ok;
}

static bool play_round(Tuning *tuning, const Round *round, Attempt *step, qap_error *error) {
    const StudyRequest request = {round->name, round->points, round->first_seed, round->seed_count,
                                  round->groups};
    if (!tuning_round_plan(&tuning->spec, request, &step->plan, error) || !fill(tuning, step, error))
        return false;
    if (tuning->is_waiting)
        return true;
    const bool is_real = !step->request.dry_run;
    if (is_real && !write_round_tables(step, error))
        return false;
    if (!expect_a_good_run(step, error))
        return false;
    tuning_search_learn(&tuning->search, &step->results);
    if (is_real)
        tell_round(tuning, round, step->missing.count);
    return true;
}

static bool confirm(Tuning *tuning, Attempt *step, qap_error *error) {
    const RunRequest *request = &step->request;
    const TuningSearch *search = &tuning->search;
    if (!tuning_confirmation_plan(&tuning->spec, search->rounds.items[search->rounds.count - 1].leader,
                                  &step->plan, error))
        return false;
    if (!request->dry_run)
        message_note("Confirming against the baseline on %d new seeds.", tuning->spec.confirmation_seeds);
    if (!fill(tuning, step, error))
        return false;
    if (tuning->is_waiting || request->dry_run)
        return true;
    const int lock = lock_folder(request->execution.folder, REPORT_LOCK, LOCK_EXCLUSIVE);
    const bool reported = report_build(&step->results, request->execution.folder, request->plots,
                                       request->execution.threads, error);
    unlock_folder(lock);
    /* The choice is worth having even if a chart could not be drawn. */
    const Study study = study_of(tuning->arena, &step->results);
    if (!tell_tuning(search, &study, tuning->folder, error) || !reported)
        return false;
    return expect_no_failures(&step->results, NULL, error);
}

static bool play(Tuning *tuning, qap_error *error) {
    while (tuning->search.finished < tuning->search.rounds.count) {
        const Round *round = tuning_search_next(&tuning->search);
        Attempt step = step_in(tuning, round->name);
        const bool ok = play_round(tuning, round, &step, error);
        step_release(tuning, &step);
        if (!ok || tuning->is_waiting)
            return ok;
    }
    Attempt step = step_in(tuning, CONFIRMATION_FOLDER);
    const bool ok = confirm(tuning, &step, error);
    step_release(tuning, &step);
    return ok;
}

static const char *size_text(Arena *arena, const TuningSpec *spec) {
    if (spec->first_points.count < MOST_FIRST_POINTS)
        return string_format(arena, "%d", spec->first_points.count);
    double size = 0;
    bool is_exact = true;
    FOR_EACH (family, spec->expansion.families) {
        size += family_size(family);
        if (family->exclusions.count ||
            (family->algorithm >= 0 && family->dimension_of[family->algorithm] >= 0))
            is_exact = false;
    }
    return string_format(arena, "%s%.*g", is_exact ? "" : "up to ", size < 1e12 ? 12 : 2, size);
}

static const char *scope_text(const Tuning *tuning) {
    const TuningSearch *search = &tuning->search;
    const TuningSpec *spec = &tuning->spec;
    return string_format(tuning->arena,
                         "%s: %d runs in %d round%s on a grid of %s points, then %d to confirm.",
                         spec->plan.name, runs_of_rounds(search, search->rounds.count), search->rounds.count,
                         string_plural(search->rounds.count), size_text(tuning->arena, spec),
                         2 * spec->confirmation_seeds * spec->plan.instances.count);
}

static void add_study(const Tuning *tuning, Table *table, const Round *study, int runs) {
    const int position = table_rows(table) - tuning->search.finished;
    table_text(table, study->name);
    table_whole(table, study->point_count);
    table_whole(table, study->seed_count);
    table_whole(table, runs);
    if (position > 0)
        table_whole(table, runs);
    else
        table_whole(table, position == 0 ? tuning->missing : 0);
}

/* A spec with a command runs that program, so the user can look at it first. */
static void print_commands(const Tuning *tuning) {
    const TuningSpec *spec = &tuning->spec;
    FOR_EACH (family, spec->expansion.families) {
        Strings words = {0};
        for (int i = 0; i < item_count(family->keys[VARIANT_COMMAND]); i++)
            strings_add(tuning->arena, &words, item_at(family->keys[VARIANT_COMMAND], i)->text);
        if (words.count)
            wrap_print(stdout, "", INDENT,
                       string_format(tuning->arena, "%s executes: %s", family->name,
                                     shell_command(tuning->arena, &words)));
    }
}

static void print_schedule(const Tuning *tuning) {
    const TuningSpec *spec = &tuning->spec;
    wrap_print(stdout, "", INDENT, scope_text(tuning));
    wrap_print(stdout, "Baseline: ", INDENT, baseline_text(tuning->arena, spec));
    print_commands(tuning);
    Table table = table_with(tuning->arena, "folder,settings,seeds,runs,new");
    FOR_EACH (round, tuning->search.rounds)
        add_study(tuning, &table, round, round_run_count(&tuning->search, round));
    const Round confirmation = {
        .name = CONFIRMATION_FOLDER, .point_count = 2, .seed_count = spec->confirmation_seeds};
    add_study(tuning, &table, &confirmation, 2 * spec->confirmation_seeds * spec->plan.instances.count);
    table_print(stdout, &table, table_rows(&table));
}

static bool check_folder(const Tuning *tuning, qap_error *error) {
    Strings paths = {0};
    strings_add(tuning->arena, &paths, path_join(tuning->arena, tuning->folder, TUNED_FILE));
    strings_add(tuning->arena, &paths, path_join(tuning->arena, tuning->folder, TUNING_PAGE));
    if (!owned_check(&paths, error))
        return false;
    if (is_file(path_join(tuning->arena, tuning->folder, PLAN_FILE)))
        message_warn("%s also holds a study, whose " TUNING_PAGE
                     " the tuning's will replace; to have both, give the tuning its own --results",
                     tuning->folder);
    return true;
}

static bool load_and_tune(Tuning *tuning, qap_error *error) {
    RunRequest *request = &tuning->request.run;
    if (!tuning_load(&tuning->spec, request->spec, error))
        return false;
    const Plan *plan = &tuning->spec.plan;
    warn_of_endless_runs(plan);
    tuning->folder = request->execution.folder;
    if (!tuning->folder)
        tuning->folder = named_folder(tuning->arena, "results", plan->name);
    if (!request->plots)
        request->plots = named_folder(tuning->arena, "plots", plan->name);
    tuning->search = tuning_search_create(tuning->arena, &tuning->spec);
    if (request->dry_run) {
        if (!play(tuning, error))
            return false;
        print_schedule(tuning);
        return true;
    }
    if (request->on_slurm && !slurm_expect_sbatch(tuning->arena, error))
        return false;
    if (!check_folder(tuning, error))
        return false;
    message_note("%s", scope_text(tuning));
    return play(tuning, error);
}

bool tune_spec(Arena *arena, TuneRequest request, qap_error *error) {
    /* What the user asked of the first submission has been done. */
    if (request.after) {
        request.run.slurm.dependency = NULL;
        request.run.retry_failed = false;
    }
    Tuning tuning = {.arena = arena, .request = request, .lock = -1};
    const bool ok = load_and_tune(&tuning, error);
    tuning_search_release(&tuning.search);
    tuning_release(&tuning.spec);
    return ok;
}
