#include "run/queue.h"

#include "store/instance_copies.h"

#include <math.h>
#include <stdlib.h>

static const double UNKNOWN_SECONDS = 60;

typedef struct {
    double seconds;
    int index;
} Load;

double estimated_seconds(const Plan *plan, int cell) {
    const PlanInstance *instance = instance_of_cell(plan, cell);
    const Solver *solver = plan->cells[cell].solver;
    double seconds = solver->kind->estimate_seconds(solver, instance->n, &plan->cells[cell].budget);
    if (plan->cells[cell].budget.seconds > 0)
        seconds = fmin(seconds, plan->cells[cell].budget.seconds);
    return isfinite(seconds) ? seconds : UNKNOWN_SECONDS;
}

Queue queue_missing(Arena *arena, const Queue *queue, const Results *results, bool retry_failed) {
    Queue missing = {0};
    FOR_EACH (number, *queue) {
        const Run *run = results->runs[*number];
        const bool has_failed = run && !run_is_good(run);
        const bool is_retried = retry_failed && has_failed;
        if (!run || is_retried)
            *PUSH(arena, missing) = *number;
    }
    return missing;
}

Queue queue_all(Arena *arena, const Results *results) {
    const Plan *plan = results->plan;
    const int runs = plan_run_count(plan);
    Queue queue = {NEW(arena, int, runs), 0, runs};
    for (int run = 0; run < plan_slot_count(plan); run++)
        if (plan_has_run(plan, run) && results_original(results, run) == run)
            queue.items[queue.count++] = run;
    return queue;
}

static int lightest_first(const void *left, const void *right) {
    const Load *a = left;
    const Load *b = right;
    if (a->seconds != b->seconds)
        return a->seconds < b->seconds ? -1 : 1;
    return a->index - b->index;
}

static int heaviest_first(const void *left, const void *right) {
    const Load *a = left;
    const Load *b = right;
    if (a->seconds != b->seconds)
        return a->seconds > b->seconds ? -1 : 1;
    return a->index - b->index;
}

static int by_number(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

void queue_order(Queue *queue, const Plan *plan, int threads) {
    if (queue->count == 0)
        return;
    Arena arena = {0};
    int *queued = NEW(&arena, int, plan_cell_count(plan));
    int *placed = NEW(&arena, int, plan_cell_count(plan));
    double span = 0;
    FOR_EACH (run, *queue) {
        queued[cell_of_run(plan, *run)]++;
        span += estimated_seconds(plan, cell_of_run(plan, *run)) / threads;
    }
    qsort(queue->items, (size_t)queue->count, sizeof(int), by_number);
    Load *starts = NEW(&arena, Load, queue->count);
    for (int i = 0; i < queue->count; i++) {
        const int cell = cell_of_run(plan, queue->items[i]);
        placed[cell]++;
        const double due = span * placed[cell] / queued[cell];
        starts[i] = (Load){due - estimated_seconds(plan, cell), queue->items[i]};
    }
    qsort(starts, (size_t)queue->count, sizeof *starts, lightest_first);
    for (int i = 0; i < queue->count; i++)
        queue->items[i] = starts[i].index;
    arena_release(&arena);
}

static void sift_down(Load *heap, int count) {
    for (int parent = 0, child = 1; child < count; parent = child, child = 2 * child + 1) {
        if (child + 1 < count && lightest_first(&heap[child + 1], &heap[child]) < 0)
            child++;
        if (lightest_first(&heap[child], &heap[parent]) >= 0)
            return;
        const Load moved = heap[parent];
        heap[parent] = heap[child];
        heap[child] = moved;
    }
}

/* Runs that must share a part have the same bundle, which is a run number. */
static int bundle_of(const Plan *plan, const int *first_timed, int run) {
    const int cell = cell_of_run(plan, run);
    if (plan->cells[cell].budget.seconds == 0)
        return run;
    return first_timed[cell / plan->variants.count] * plan->seeds.count + run % plan->seeds.count;
}

static const int *first_timed_cells(Arena *arena, const Plan *plan) {
    int *first = NEW(arena, int, plan->instances.count);
    for (int cell = plan_cell_count(plan) - 1; cell >= 0; cell--)
        if (plan->cells[cell].budget.seconds > 0)
            first[cell / plan->variants.count] = cell;
    return first;
}

/* Each bundle, longest first, goes to the part with the least work so far. */
static const int *deal_bundles(Arena *arena, Load *bundles, int count, int parts) {
    qsort(bundles, (size_t)count, sizeof *bundles, heaviest_first);
    Load *heap = NEW(arena, Load, parts);
    for (int part = 0; part < parts; part++)
        heap[part].index = part;
    int *part_of = NEW(arena, int, count);
    for (int i = 0; i < count && bundles[i].seconds > 0; i++) {
        part_of[bundles[i].index] = heap->index;
        heap->seconds += bundles[i].seconds;
        sift_down(heap, parts);
    }
    return part_of;
}

Queue *queue_split(Arena *arena, const Queue *queue, const Plan *plan, int parts) {
    Arena scratch = {0};
    const int slots = plan_slot_count(plan);
    const int *first_timed = first_timed_cells(&scratch, plan);
    Load *bundles = NEW(&scratch, Load, slots);
    for (int slot = 0; slot < slots; slot++)
        bundles[slot].index = slot;
    FOR_EACH (run, *queue)
        bundles[bundle_of(plan, first_timed, *run)].seconds +=
            estimated_seconds(plan, cell_of_run(plan, *run));
    const int *part_of = deal_bundles(&scratch, bundles, slots, parts);
    Queue *split = NEW(arena, Queue, parts);
    FOR_EACH (run, *queue)
        *PUSH(arena, split[part_of[bundle_of(plan, first_timed, *run)]]) = *run;
    arena_release(&scratch);
    return split;
}

int queue_most_parts(const Queue *queue, const Plan *plan) {
    Arena scratch = {0};
    const int *first_timed = first_timed_cells(&scratch, plan);
    bool *seen = NEW(&scratch, bool, plan_slot_count(plan));
    int count = 0;
    FOR_EACH (run, *queue) {
        const int bundle = bundle_of(plan, first_timed, *run);
        if (!seen[bundle])
            count++;
        seen[bundle] = true;
    }
    arena_release(&scratch);
    return count;
}

Job job_of(Arena *arena, const Plan *plan, int run, const char *folder) {
    const int cell = cell_of_run(plan, run);
    const PlanInstance *instance = instance_of_cell(plan, cell);
    Job job = {.arena = arena,
               .instance = instance->data,
               .budget = plan->cells[cell].budget,
               .seed = seed_of_run(plan, run)};
    if (kind_of_cell(plan, cell)->reads_instance_file)
        job.instance_file = instance_copy_path(arena, folder, instance);
    return job;
}
