#include "nightly/turns.h"

#include "base/clock.h"
#include "nightly/scratch.h"
#include "run/progress.h"
#include "run/queue.h"
#include "store/instance_copies.h"
#include "system/crew.h"
#include "system/interrupt.h"
#include "system/message.h"

#include <unistd.h>

enum { BEFORE, NOW, SIDES };

/* Few seeds are made up to so many pairs before a row is left in doubt, or found clear of a slow-down. */
enum { MOST_ROUNDS = 5, PAIRS_IN_A_LATER_ROUND = 12, TICK_MICROSECONDS = 20000 };

/* It is low because the runs are looked at after every round. */
static const double LEVEL_IN_TURN = 0.005;

typedef struct {
    Arena arena;
    struct Row *row;
    uint64_t seed;
    bool is_for_timing; /* its seed has been run before */
    Run runs[SIDES];
} Pair;

typedef struct Row {
    Question question;
    const Plan *plans[SIDES]; /* NULL where the build lacks the row */
    int cells[SIDES];
    const Plan *plan_of_today;
    int cell_of_today;
    uint64_t last_seed;
    LIST(Pair *) pairs;
} Row;

typedef struct {
    Arena *arena;
    const char *folder;
    Provenance provenance;
    LIST(Pair *) pairs;
    int first_new; /* among the pairs */
    atomic_int finished;
    Crew crew;
} Turns;

static void make_run(Turns *turns, Pair *pair, int side) {
    const Plan *plan = pair->row->plans[side];
    const int cell = pair->row->cells[side];
    const Solver *solver = plan->cells[cell].solver;
    Job job = job_of(&pair->arena, plan, cell * plan->seeds.count, turns->folder);
    job.seed = pair->seed;
    job.abandoned = &turns->crew.abandoned;
    /* The other side is the calibration. */
    Run *run = &pair->runs[side];
    *run = (Run){.seed = pair->seed};
    qap_error error;
    if (!solver->kind->run(solver, &job, run, &error)) {
        error.kind = QAP_FAILED;
        crew_fail(&turns->crew, &error);
        turns->crew.abandoned = true;
    }
    run->calibration_seconds = 1;
    run->provenance = &turns->provenance;
}

/* The sides take turns at going first, since the second finds warmer caches. */
static void run_pair(void *context, int worker, int task) {
    (void)worker;
    Turns *turns = context;
    const int index = turns->first_new + task;
    make_run(turns, turns->pairs.items[index], index % SIDES);
    make_run(turns, turns->pairs.items[index], (index + 1) % SIDES);
    turns->finished++;
}

static void watch_over(Turns *turns) {
    const double started = wall_seconds();
    while (turns->crew.working > 0 && !interrupt_pending()) {
        const ProgressLine line = {.finished = SIDES * turns->finished,
                                   .total = SIDES * turns->pairs.count,
                                   .share = (double)turns->finished / turns->pairs.count};
        progress_draw(&line, wall_seconds() - started);
        usleep(TICK_MICROSECONDS);
    }
    progress_clear();
}

static bool run_new_pairs(Turns *turns, int threads, qap_error *error) {
    turns->first_new = turns->finished;
    turns->crew =
        (Crew){.tasks = turns->pairs.count - turns->first_new, .carry_out = run_pair, .context = turns};
    interrupt_defer(true);
    bool ok = crew_start(&turns->crew, turns->arena, threads, error);
    watch_over(turns);
    turns->crew.abandoned = true;
    ok = ok && crew_finish(&turns->crew, error);
    interrupt_defer(false);
    return ok;
}

static void add_pair(Turns *turns, Row *row, uint64_t seed, bool is_for_timing) {
    Pair *pair = NEW(turns->arena, Pair, 1);
    *pair = (Pair){.row = row, .seed = seed, .is_for_timing = is_for_timing};
    *PUSH(turns->arena, row->pairs) = pair;
    *PUSH(turns->arena, turns->pairs) = pair;
    row->last_seed = MAX(row->last_seed, seed);
}

static void add_first_round(Turns *turns, Row *row) {
    if (!row->plans[BEFORE] || !row->plans[NOW])
        return;
    const Plan *plan = row->plan_of_today;
    const SeedSet *seeds = seeds_of_cell(plan, row->cell_of_today);
    for (int i = 0; i < plan->seeds.count; i++)
        if (seeds->has[i])
            add_pair(turns, row, plan->seeds.items[i], false);
}

static bool wants_more_seeds(const Row *row, const Check *check) {
    if (!row->question.about_quality || check->answers[REGRESSION_WORSE] == ANSWER_FOUND)
        return false;
    if (check->quality != VERDICT_NO_EVIDENCE)
        return false;
    return check->leans_worse || check->quality_doubt != NULL;
}

/* Quality needs new seeds. Speed only needs the old ones again. */
static void add_later_round(Turns *turns, Row *row, const Check *check) {
    const int seeds = seeds_of_cell(row->plan_of_today, row->cell_of_today)->count;
    const int count = MAX(seeds, PAIRS_IN_A_LATER_ROUND);
    if (wants_more_seeds(row, check)) {
        for (int i = 0; i < count; i++)
            add_pair(turns, row, row->last_seed + 1, false);
    } else if (row->question.about_speed && check->is_speed_in_doubt) {
        for (int i = 0; i < count; i++)
            add_pair(turns, row, row->pairs.items[i % seeds]->seed, true);
    }
}

static bool is_whole(const Pair *pair) {
    return run_is_good(&pair->runs[BEFORE]) && run_is_good(&pair->runs[NOW]);
}

/* Costs count each seed once, and times each pair whose runs were both good. */
static const Measurement *measure_side(Arena *arena, const Row *row, int side) {
    const int count = row->pairs.count;
    const Run **once = NEW(arena, const Run *, count);
    const Run **timed = NEW(arena, const Run *, count);
    for (int i = 0; i < count; i++) {
        const Pair *pair = row->pairs.items[i];
        if (!pair->is_for_timing)
            once[i] = &pair->runs[side];
        if (is_whole(pair))
            timed[i] = &pair->runs[side];
    }
    Measurement *measurement = measure_runs(arena, row->plans[side], row->cells[side], once, count);
    const Measurement *timing = measure_runs(arena, row->plans[side], row->cells[side], timed, count);
    measurement->times = timing->times;
    /* Each commit's own parameters are part of what is compared. */
    measurement->parameters = 1;
    measurement->repeatable =
        measure_runs(arena, row->plan_of_today, row->cell_of_today, NULL, 0)->repeatable;
    return measurement;
}

static Checks judge_rows(Arena *arena, const Row *rows, int count, double slower) {
    Checks checks = {0};
    for (const Row *row = rows; row < rows + count; row++) {
        Check *check = PUSH(arena, checks);
        if (row->pairs.count > 0)
            *check = check_between(arena, measure_side(arena, row, NOW), measure_side(arena, row, BEFORE));
        else
            check->now = measure_runs(arena, row->plan_of_today, row->cell_of_today, NULL, 0);
        check->ran_in_turn = true;
    }
    judge_checks(arena, &checks, (Standards){LEVEL_IN_TURN, slower});
    return checks;
}

static bool find_rows(Turns *turns, Bench bench, const Build *const *builds, const Questions *questions,
                      Row *rows, qap_error *error) {
    const Build *today = build_of_today(bench.workshop);
    if (!today->is_usable)
        return failure(error, "%s", today->problem.message);
    for (int i = 0; i < questions->count; i++) {
        Row *row = &rows[i];
        row->question = questions->items[i];
        if (!build_find_row(today, row->question.key, &row->plan_of_today, &row->cell_of_today))
            return failure(error, "the spec changed while it was being run");
        for (int side = 0; side < SIDES; side++)
            if (!build_find_row(builds[side], row->question.key, &row->plans[side], &row->cells[side]))
                row->plans[side] = NULL;
    }
    return write_instance_copies(&today->plans[0], turns->folder, error);
}

static bool take_turns(Turns *turns, Bench bench, const Build *const *builds, const Questions *questions,
                       Checks *checks, qap_error *error) {
    Arena *arena = turns->arena;
    Row *rows = NEW(arena, Row, questions->count);
    if (!find_rows(turns, bench, builds, questions, rows, error))
        return false;
    const double slower = 1 + bench.workshop->spec->slower_percent / 100;
    for (int i = 0; i < questions->count; i++)
        add_first_round(turns, &rows[i]);
    for (int round = 1;; round++) {
        if (turns->finished < turns->pairs.count && !run_new_pairs(turns, bench.threads, error))
            return false;
        *checks = judge_rows(arena, rows, questions->count, slower);
        if (round == MOST_ROUNDS)
            return true;
        for (int i = 0; i < questions->count; i++)
            add_later_round(turns, &rows[i], &checks->items[i]);
        if (turns->finished == turns->pairs.count)
            return true;
    }
}

bool compare_in_turn(Bench bench, const Build *before, const Build *now, const Questions *questions,
                     Checks *checks, qap_error *error) {
    Arena *arena = bench.workshop->arena;
    Turns *turns = NEW(arena, Turns, 1);
    turns->arena = arena;
    turns->provenance = provenance_here(arena, "");
    turns->folder = scratch_folder(arena, error);
    if (!turns->folder)
        return false;
    message_note("Running %s and %s in turn on %d row%s.", before->name, now->name, questions->count,
                 string_plural(questions->count));
    const bool ok = take_turns(turns, bench, (const Build *[]){before, now}, questions, checks, error);
    FOR_EACH (pair, turns->pairs)
        arena_release(&(*pair)->arena);
    return ok;
}
