#include "store/results.h"

#include "store/journal.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct CellKey {
    Identity identity;
    int cell;
} CellKey;

typedef struct SeedKey {
    uint64_t seed;
    int index;
} SeedKey;

static int by_identity(const void *a, const void *b) {
    return identity_order(((const CellKey *)a)->identity, ((const CellKey *)b)->identity);
}

static int by_identity_then_cell(const void *a, const void *b) {
    const int order = by_identity(a, b);
    return order ? order : ((const CellKey *)a)->cell - ((const CellKey *)b)->cell;
}

static int by_seed(const void *left, const void *right) {
    const SeedKey *a = left, *b = right;
    return (a->seed > b->seed) - (a->seed < b->seed);
}

static void build_index(Results *results) {
    const Plan *plan = results->plan;
    results->aliases = NEW(&results->arena, Alias, plan->aliases.count);
    for (int i = 0; i < plan->aliases.count; i++)
        results->aliases[i] = plan->aliases.items[i];
    qsort(results->aliases, (size_t)plan->aliases.count, sizeof(Alias), alias_order);

    const int cells = plan_cell_count(plan), seeds = plan->seeds.count;
    CellKey *keys = results->cell_keys = NEW(&results->arena, CellKey, cells);
    results->seed_keys = NEW(&results->arena, SeedKey, seeds);
    results->has_twin = NEW(&results->arena, bool, cells);
    for (int cell = 0; cell < cells; cell++)
        keys[cell] = (CellKey){plan->cells[cell].identity, cell};
    for (int index = 0; index < seeds; index++)
        results->seed_keys[index] = (SeedKey){plan->seeds.items[index], index};
    qsort(keys, (size_t)cells, sizeof *keys, by_identity_then_cell);
    qsort(results->seed_keys, (size_t)seeds, sizeof(SeedKey), by_seed);
    for (int i = 1; i < cells; i++) {
        if (by_identity(&keys[i - 1], &keys[i]) == 0) {
            results->has_twin[keys[i - 1].cell] = true;
            results->has_twin[keys[i].cell] = true;
        }
    }
}

int results_find(const Results *results, Identity cell, uint64_t seed) {
    const Plan *plan = results->plan;
    const CellKey wanted = {.identity = cell};
    const CellKey *keys = results->cell_keys;
    const size_t cells = (size_t)plan_cell_count(plan);
    const CellKey *key = bsearch(&wanted, keys, cells, sizeof(CellKey), by_identity);
    const SeedKey *seed_key = bsearch(&(SeedKey){.seed = seed}, results->seed_keys, (size_t)plan->seeds.count,
                                      sizeof(SeedKey), by_seed);
    if (!key || !seed_key)
        return -1;
    while (key > keys && by_identity(key - 1, &wanted) == 0)
        key--;
    for (; key < keys + cells && by_identity(key, &wanted) == 0; key++) {
        const int run = key->cell * plan->seeds.count + seed_key->index;
        if (plan_has_run(plan, run))
            return run;
    }
    return -1;
}

int results_original(const Results *results, int run) {
    const Plan *plan = results->plan;
    const int cell = cell_of_run(plan, run);
    if (!results->has_twin[cell])
        return run;
    return results_find(results, plan->cells[cell].identity, seed_of_run(plan, run));
}

typedef struct {
    Results *results;
    SeenJournal *journal;
    int number; /* of the run that was last wanted */
} Intake;

static int find_by_former_identity(const Results *results, const Run *run) {
    const Alias wanted = {.former = run->cell};
    const Alias *alias =
        bsearch(&wanted, results->aliases, (size_t)results->plan->aliases.count, sizeof(Alias), alias_order);
    return alias ? results_find(results, alias->current, run->seed) : -1;
}

/* Where the run of that build stands, or would stand, among the stored ones. */
static Run **place_of(const Results *results, int number, uint64_t build) {
    Run **place = &results->stored[number];
    while (*place && (*place)->provenance->build != build)
        place = &(*place)->by_other_build;
    return place;
}

/* A good run is never displaced. */
static int want_run(void *context, const Run *run) {
    Intake *intake = context;
    const Results *results = intake->results;
    intake->number = results_find(results, run->cell, run->seed);
    if (intake->number < 0 && !run->provenance->experiment)
        intake->number = find_by_former_identity(results, run);
    if (intake->number < 0) {
        intake->journal->unused++;
        intake->journal->experiment = run->provenance->experiment;
        return 0;
    }
    intake->journal->used++;
    if (run_is_good(*place_of(results, intake->number, run->provenance->build)))
        return 0;
    return instance_of_cell(results->plan, cell_of_run(results->plan, intake->number))->n;
}

static void take_run(void *context, Run *run) {
    const Intake *intake = context;
    const Plan *plan = intake->results->plan;
    const PlanCell *cell = &plan->cells[cell_of_run(plan, intake->number)];
    if (!cell->solver->kind->counts_steps)
        run->is_untimed = run_printed_only_at_exit(run, &cell->budget);
    Run **place = place_of(intake->results, intake->number, run->provenance->build);
    if (*place)
        run->by_other_build = (*place)->by_other_build;
    *place = run;
}

static int by_build_then_cell(const void *left, const void *right) {
    const Replay *a = left;
    const Replay *b = right;
    if (a->build != b->build)
        return a->build < b->build ? -1 : 1;
    return identity_order(a->cell, b->cell);
}

BuildStanding results_standing(const Results *results, int cell, uint64_t build) {
    const Plan *plan = results->plan;
    if (build == plan->build || plan->build == 0 || !kind_of_cell(plan, cell)->repeatable)
        return BUILD_AGREES;
    const Replay wanted = {.cell = plan->cells[cell].identity, .build = build};
    const Replay *replay =
        bsearch(&wanted, results->replays, (size_t)results->replay_count, sizeof(Replay), by_build_then_cell);
    if (!replay)
        return BUILD_UNCHECKED;
    return replay->agrees ? BUILD_AGREES : BUILD_DIFFERS;
}

/* A good run before a failed one, and a checked build before another. */
static const Run *choose_run(const Results *results, int number) {
    const Run *chosen = NULL;
    for (const Run *run = results->stored[number]; run; run = run->by_other_build) {
        const BuildStanding standing =
            results_standing(results, cell_of_run(results->plan, number), run->provenance->build);
        if (standing == BUILD_AGREES && run_is_good(run))
            return run;
        if (standing != BUILD_DIFFERS && !run_is_good(chosen))
            chosen = run;
    }
    return chosen;
}

void results_choose(Results *results) {
    const Plan *plan = results->plan;
    results->replay_count = plan->replays.count;
    results->replays = NEW(&results->arena, Replay, plan->replays.count);
    for (int i = 0; i < plan->replays.count; i++)
        results->replays[i] = plan->replays.items[i];
    qsort(results->replays, (size_t)plan->replays.count, sizeof(Replay), by_build_then_cell);
    for (int run = 0; run < plan_slot_count(plan); run++)
        if (plan_has_run(plan, run))
            results->runs[run] = choose_run(results, results_original(results, run));
}

static SeenJournal *seen_journal(Results *results, const char *path) {
    FOR_EACH (seen, results->journals)
        if (strcmp(seen->path, path) == 0)
            return seen;
    SeenJournal *seen = PUSH(&results->arena, results->journals);
    seen->path = path;
    return seen;
}

static bool load_journal(Results *results, const char *path, qap_error *error) {
    SeenJournal *seen = seen_journal(results, path);
    struct stat status = {0};
    if (stat(path, &status) == 0 && status.st_size == seen->size)
        return true;
    *seen = (SeenJournal){.path = path, .size = status.st_size};
    FILE *file = fopen(path, "re");
    if (!file)
        return failure(error, "cannot read %s: %s", path, strerror(errno));
    Intake intake = {.results = results, .journal = seen};
    JournalVisitor visitor = {
        .arena = &results->arena, .want = want_run, .take = take_run, .context = &intake};
    if (!journal_read(file, path, &visitor, error))
        return false;
    seen->damaged = visitor.damaged;
    seen->first_damaged_line = visitor.first_damaged_line;
    return true;
}

bool results_load(Results *results, const Plan *plan, const char *folder, qap_error *error) {
    *results = (Results){.plan = plan, .folder = folder};
    results->runs = NEW(&results->arena, const Run *, plan_slot_count(plan));
    results->stored = NEW(&results->arena, Run *, plan_slot_count(plan));
    build_index(results);
    return results_refresh(results, error);
}

bool results_refresh(Results *results, qap_error *error) {
    const Strings journals = list_folder(&results->arena, results->folder, JOURNAL_PATTERN);
    for (int i = 0; i < journals.count; i++)
        if (!load_journal(results, journals.items[i], error))
            return false;
    results_choose(results);
    return true;
}

void results_release(Results *results) {
    arena_release(&results->arena);
}

/* Runs of an earlier edit of this spec are expected.  Not every journal says whose it is. */
static void warn_of_other_experiments(Arena *arena, const Results *results) {
    Strings paths = {0};
    int runs = 0;
    FOR_EACH (journal, results->journals) {
        const bool is_strange =
            journal->experiment ? strcmp(journal->experiment, results->plan->name) != 0 : journal->used == 0;
        if (journal->unused == 0 || !is_strange)
            continue;
        strings_add(arena, &paths, path_name(journal->path));
        runs += journal->unused;
    }
    if (runs)
        message_warn("%d run%s left out, being from another experiment or an earlier spec (%s). For one "
                     "report from several experiments, use 'qapbench report DIR1 DIR2 --out DIR'.",
                     runs, runs == 1 ? " is" : "s are", strings_abridged(arena, paths));
}

void results_warn_of_journals(const Results *results) {
    Arena arena = {0};
    warn_of_other_experiments(&arena, results);
    FOR_EACH (journal, results->journals) {
        if (journal->damaged == 0)
            continue;
        const char *damage =
            string_format(&arena, "%s:%d: %d damaged or cut-off record%s ignored", journal->path,
                          journal->first_damaged_line, journal->damaged, string_plural(journal->damaged));
        if (results_total(results).pending)
            message_warn("%s; a run left without a good record counts as pending", damage);
        else
            message_note("%s; no run of this plan is missing.", damage);
    }
    arena_release(&arena);
}

static Tally tally_of(const Results *results, int first_run, int end) {
    const Plan *plan = results->plan;
    Tally tally = {0};
    for (int run = first_run; run < end; run++) {
        if (run_is_good(results->runs[run]))
            tally.done++;
        else if (results->runs[run])
            tally.failed++;
        else if (plan_has_run(plan, run))
            tally.pending++;
    }
    return tally;
}

Tally results_tally(const Results *results, int cell) {
    const int seeds = results->plan->seeds.count;
    return tally_of(results, cell * seeds, (cell + 1) * seeds);
}

Tally results_total(const Results *results) {
    return tally_of(results, 0, plan_slot_count(results->plan));
}

bool folder_open(Folder *folder, const char *path, qap_error *error) {
    folder->results = (Results){0};
    if (!plan_read(&folder->plan, path, error))
        return false;
    return results_load(&folder->results, &folder->plan, path, error);
}

void folder_close(Folder *folder) {
    results_release(&folder->results);
    plan_release(&folder->plan);
}
