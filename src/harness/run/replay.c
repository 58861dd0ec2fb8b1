#include "run/replay.h"

#include "run/queue.h"
#include "system/message.h"

#include <math.h>
#include <string.h>

/* Replaying takes a tenth of what the runs took, within these bounds. */
static const double SHARE_OF_TIME = 0.1, LEAST_SECONDS = 2, MOST_SECONDS = 30;
/* An edited search may never make the steps that end the replay. */
static const double PATIENCE_FACTOR = 50, PATIENCE_SECONDS = 10;
/* A forged count must not overflow. */
static const double MOST_STEPS = 0x1p62;

static int improvements_before(const Run *run, int64_t steps) {
    int count = 0;
    while (count < run->trace.count && run->trace.items[count].steps < steps)
        count++;
    return count;
}

static bool same_progress(const qap_progress *a, const qap_progress *b) {
    return a->cost == b->cost && a->steps == b->steps && a->iterations == b->iterations;
}

/* Whether the first `count` improvements of the stored run are also the replay's first. */
static bool same_improvements(const Run *stored, const Run *again, int count) {
    if (count > again->trace.count)
        return false;
    for (int i = 0; i < count; i++)
        if (!same_progress(&stored->trace.items[i], &again->trace.items[i]))
            return false;
    return true;
}

static bool same_start(const Run *stored, const Run *again, int64_t steps) {
    const int count = improvements_before(stored, steps);
    return count == improvements_before(again, steps) && same_improvements(stored, again, count);
}

static bool same_solution(const Run *stored, const Run *again) {
    return memcmp(stored->permutation, again->permutation, sizeof(int) * (size_t)stored->n) == 0;
}

static bool same_whole(const Run *stored, const Run *again) {
    if (!same_progress(&stored->result, &again->result) || !same_start(stored, again, INT64_MAX))
        return false;
    return same_solution(stored, again);
}

typedef struct {
    const Solver *solver;
    Job job;
    const Run *stored;
    qap_error *error;
} Replayer;

/* The clock may have stopped the run between two improvements of its last step, and the replay went a step
 * further. If that found more, a second replay stops at the stored cost, to show its permutation. */
static bool compare_timed_end(Replayer *replayer, const Run *again, bool *is_same) {
    const Run *stored = replayer->stored;
    *is_same = same_improvements(stored, again, stored->trace.count);
    if (!*is_same)
        return true;
    if (again->trace.count == stored->trace.count) {
        *is_same = same_solution(stored, again);
        return true;
    }
    replayer->job.budget.has_target = true;
    replayer->job.budget.target = stored->result.cost;
    Run shorter = {0};
    if (!replayer->solver->kind->run(replayer->solver, &replayer->job, &shorter, replayer->error))
        return false;
    if (shorter.result.cost == stored->result.cost)
        *is_same = same_solution(stored, &shorter);
    return true;
}

static bool replay(Replayer *replayer, double seconds, ReplayOutcome *outcome) {
    const Run *stored = replayer->stored;
    qap_budget *budget = &replayer->job.budget;
    const bool is_whole = stored->result.seconds <= seconds;
    const bool was_timed_out = budget->seconds > 0 && stored->result.seconds >= budget->seconds;
    const double share = is_whole ? 1 : seconds / stored->result.seconds;
    const int64_t steps = (int64_t)fmin(share * (double)stored->result.steps, MOST_STEPS) + 1;
    budget->steps = budget->steps ? MIN(budget->steps, steps) : steps;
    budget->seconds = PATIENCE_SECONDS + PATIENCE_FACTOR * share * stored->result.seconds;
    Run again = {0};
    if (!replayer->solver->kind->run(replayer->solver, &replayer->job, &again, replayer->error))
        return false;

    const bool gave_up = again.result.seconds >= budget->seconds;
    const int64_t compared = MIN(gave_up ? again.result.steps : budget->steps, stored->result.steps);
    bool is_same = same_start(stored, &again, compared);
    if (!is_whole || gave_up) {
        *outcome = is_same ? REPLAY_SAME_START : REPLAY_DIFFERENT;
        return true;
    }
    if (!was_timed_out)
        is_same = same_whole(stored, &again);
    else if (is_same && !compare_timed_end(replayer, &again, &is_same))
        return false;
    *outcome = is_same ? REPLAY_SAME_WHOLE : REPLAY_DIFFERENT;
    return true;
}

bool replay_run(const Plan *plan, int number, const Run *stored, double seconds, const char *kernel,
                ReplayOutcome *outcome, qap_error *error) {
    static const atomic_bool never = false;
    Arena arena = {0};
    Replayer replayer = {.solver = plan->cells[cell_of_run(plan, number)].solver,
                         .job = job_of(&arena, plan, number, "."),
                         .stored = stored,
                         .error = error};
    replayer.job.kernel = kernel;
    replayer.job.abandoned = &never;
    const bool ok = replay(&replayer, seconds, outcome);
    arena_release(&arena);
    return ok;
}

/* One build's runs in one cell. */
typedef struct {
    int cell;
    uint64_t build;
    int runs;
    bool differs, has_whole_replay;
} Batch;

typedef LIST(Batch) Batches;

static void add_to_batch(Arena *arena, Batches *batches, int cell, uint64_t build) {
    for (int i = batches->count - 1; i >= 0 && batches->items[i].cell == cell; i--) {
        if (batches->items[i].build == build) {
            batches->items[i].runs++;
            return;
        }
    }
    *PUSH(arena, *batches) = (Batch){.cell = cell, .build = build, .runs = 1};
}

/* Returns the CPU time of their runs. Where this build has made a run, the others do not matter. */
static double find_batches(Arena *arena, const Results *results, Batches *batches) {
    const Plan *plan = results->plan;
    double seconds = 0;
    for (int number = 0; number < plan_slot_count(plan); number++) {
        const int cell = cell_of_run(plan, number);
        const Run *chosen = results->runs[number];
        if (!run_is_good(chosen))
            continue;
        if (results_standing(results, cell, chosen->provenance->build) == BUILD_AGREES)
            continue;
        for (const Run *run = results->stored[number]; run; run = run->by_other_build) {
            if (!run_is_good(run))
                continue;
            if (results_standing(results, cell, run->provenance->build) != BUILD_UNCHECKED)
                continue;
            add_to_batch(arena, batches, cell, run->provenance->build);
            seconds += run->result.seconds;
        }
    }
    return seconds;
}

static bool replay_batch(const Results *results, Batch *batch, double seconds, const char *kernel,
                         int *replayed, qap_error *error) {
    const Plan *plan = results->plan;
    const int first = batch->cell * plan->seeds.count;
    for (int number = first; number < first + plan->seeds.count && seconds > 0 && !batch->differs; number++) {
        const Run *run = results->stored[number];
        while (run && run->provenance->build != batch->build)
            run = run->by_other_build;
        if (!run_is_good(run))
            continue;
        ReplayOutcome outcome = REPLAY_DIFFERENT;
        if (!replay_run(plan, number, run, seconds, kernel, &outcome, error))
            return false;
        batch->differs = outcome == REPLAY_DIFFERENT;
        if (outcome == REPLAY_SAME_WHOLE)
            batch->has_whole_replay = true;
        seconds -= run->result.seconds;
        ++*replayed;
    }
    return true;
}

static const char *algorithm_of(Arena *arena, const Plan *plan, int cell) {
    return kind_of_cell(plan, cell)->parameter(plan->cells[cell].solver, arena, "algorithm");
}

/* A change may show only late or on some instances. So one difference condemns the variant on every
 * instance, and the algorithm wherever no whole run has cleared it. */
static bool is_condemned(Arena *arena, const Plan *plan, const Batches *differing, const Batch *batch) {
    FOR_EACH (other, *differing) {
        if (other->build != batch->build)
            continue;
        if (variant_of_cell(plan, other->cell) == variant_of_cell(plan, batch->cell))
            return true;
        if (batch->has_whole_replay)
            continue;
        if (strcmp(algorithm_of(arena, plan, other->cell), algorithm_of(arena, plan, batch->cell)) == 0)
            return true;
    }
    return false;
}

static void conclude(Arena *arena, Plan *plan, const Batches *batches, int replayed) {
    Batches differing = {0};
    FOR_EACH (batch, *batches)
        if (batch->differs)
            *PUSH(arena, differing) = *batch;
    int kept = 0;
    int dropped = 0;
    FOR_EACH (batch, *batches) {
        const bool agrees = !batch->differs && !is_condemned(arena, plan, &differing, batch);
        *PUSH(&plan->arena, plan->replays) =
            (Replay){plan->cells[batch->cell].identity, batch->build, agrees};
        if (agrees)
            kept += batch->runs;
        else
            dropped += batch->runs;
    }
    if (dropped)
        message_note("The search has changed: %d stored run%s of another build no longer count%s.", dropped,
                     string_plural(dropped), dropped == 1 ? "s" : "");
    if (kept)
        message_note("Another build made %d stored run%s; %d replay%s found no change in them.", kept,
                     string_plural(kept), replayed, string_plural(replayed));
}

bool replay_other_builds(Plan *plan, Results *results, const char *kernel, qap_error *error) {
    Arena arena = {0};
    Batches batches = {0};
    const double stored_seconds = find_batches(&arena, results, &batches);
    const double seconds = fmin(fmax(SHARE_OF_TIME * stored_seconds, LEAST_SECONDS), MOST_SECONDS);
    int replayed = 0;
    bool ok = true;
    for (int i = 0; ok && i < batches.count; i++)
        ok = replay_batch(results, &batches.items[i], seconds / batches.count, kernel, &replayed, error);
    if (ok && batches.count) {
        conclude(&arena, plan, &batches, replayed);
        results_choose(results);
    }
    arena_release(&arena);
    return ok;
}
