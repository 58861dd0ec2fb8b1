#include "run/replay.h"

#include "run/job.h"
#include "system/message.h"

#include <math.h>
#include <string.h>

/* Replaying takes a tenth of what the runs took, within these bounds. */
static const double SHARE_OF_TIME = 0.1, LEAST_SECONDS = 2, MOST_SECONDS = 30;
/* An edited search may never make the steps that end the replay. */
static const double PATIENCE_FACTOR = 50, PATIENCE_SECONDS = 10;

static int improvements_before(const Run *run, int64_t steps) {
    int count = 0;
    while (count < run->trace.count && run->trace.items[count].steps < steps)
        count++;
    return count;
}

static bool same_progress(const qap_progress *a, const qap_progress *b) {
    return a->cost == b->cost && a->steps == b->steps && a->iterations == b->iterations;
}

static bool same_start(const Run *a, const Run *b, int64_t steps) {
    const int count = improvements_before(a, steps);
    if (count != improvements_before(b, steps))
        return false;
    for (int i = 0; i < count; i++)
        if (!same_progress(&a->trace.items[i], &b->trace.items[i]))
            return false;
    return true;
}

static bool same_whole(const Run *a, const Run *b) {
    if (!same_progress(&a->result, &b->result) || !same_start(a, b, INT64_MAX))
        return false;
    return memcmp(a->permutation, b->permutation, sizeof(int) * (size_t)a->n) == 0;
}

static ReplayOutcome outcome_of_replay(const Run *stored, const Run *again, const qap_budget *budget,
                                       bool must_end_alike) {
    const bool gave_up = again->result.seconds >= budget->seconds;
    if (must_end_alike && !gave_up)
        return same_whole(stored, again) ? REPLAY_SAME_WHOLE : REPLAY_DIFFERENT;
    const int64_t compared =
        gave_up ? MIN(again->result.steps, stored->result.steps) : MIN(budget->steps, stored->result.steps);
    if (!same_start(stored, again, compared))
        return REPLAY_DIFFERENT;
    return compared == stored->result.steps ? REPLAY_SAME_WHOLE : REPLAY_SAME_START;
}

bool replay_run(const Plan *plan, int number, const Run *stored, double seconds, const char *kernel,
                ReplayOutcome *outcome, qap_error *error) {
    static const atomic_bool never = false;
    Arena arena = {0};
    Job job = job_of(&arena, plan, number, ".");
    job.kernel = kernel;
    job.abandoned = &never;
    const bool is_whole = stored->result.seconds <= seconds;
    const bool was_timed_out = job.budget.seconds > 0 && stored->result.seconds >= job.budget.seconds;
    const double share = is_whole ? 1 : seconds / stored->result.seconds;
    const int64_t steps = (int64_t)(share * (double)stored->result.steps) + 1;
    job.budget.steps = job.budget.steps ? MIN(job.budget.steps, steps) : steps;
    job.budget.seconds = PATIENCE_SECONDS + PATIENCE_FACTOR * share * stored->result.seconds;

    const Solver *solver = plan->cells[cell_of_run(plan, number)].solver;
    Run again = {0};
    const bool ok = solver->kind->run(solver, &job, &again, error);
    if (ok)
        *outcome = outcome_of_replay(stored, &again, &job.budget, is_whole && !was_timed_out);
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
