#include "run/queue.h"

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
    double seconds = solver->kind->estimate_seconds(solver, instance->n, &instance->budget);
    if (instance->budget.seconds > 0)
        seconds = fmin(seconds, instance->budget.seconds);
    return isfinite(seconds) ? seconds : UNKNOWN_SECONDS;
}

static int longest_first(const void *left, const void *right) {
    const Load *a = left, *b = right;
    return a->seconds != b->seconds ? (a->seconds < b->seconds) - (a->seconds > b->seconds)
                                    : a->index - b->index;
}

Queue queue_all(Arena *arena, const Results *results) {
    const Plan *plan = results->plan;
    Load *cells = NEW(arena, Load, plan_cell_count(plan));
    int count = 0;
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (results->original_cell[cell] == cell)
            cells[count++] = (Load){estimated_seconds(plan, cell), cell};
    qsort(cells, (size_t)count, sizeof *cells, longest_first);
    Queue queue = {NEW(arena, int, count * plan->seeds.count), 0, count * plan->seeds.count};
    for (int i = 0; i < count; i++)
        for (int seed = 0; seed < plan->seeds.count; seed++)
            queue.items[queue.count++] = cells[i].index * plan->seeds.count + seed;
    return queue;
}

Queue queue_missing(Arena *arena, const Queue *queue, const Results *results, bool retry_failed) {
    Queue missing = {0};
    FOR_EACH (number, *queue) {
        const Run *run = results->runs[*number];
        if (!run || (retry_failed && !run_is_good(run)))
            *PUSH(arena, missing) = *number;
    }
    return missing;
}

static bool is_lighter(Load a, Load b) {
    return a.seconds != b.seconds ? a.seconds < b.seconds : a.index < b.index;
}

static void sift_down(Load *heap, int count) {
    for (int parent = 0, child = 1; child < count; parent = child, child = 2 * child + 1) {
        child += child + 1 < count && is_lighter(heap[child + 1], heap[child]);
        if (!is_lighter(heap[child], heap[parent]))
            return;
        const Load moved = heap[parent];
        heap[parent] = heap[child];
        heap[child] = moved;
    }
}

/* Each run, longest first, goes to the part with the least work so far. */
Queue *queue_split(Arena *arena, const Queue *queue, const Plan *plan, int parts) {
    Queue *split = NEW(arena, Queue, parts);
    Load *heap = NEW(arena, Load, parts);
    for (int part = 0; part < parts; part++)
        heap[part].index = part;
    FOR_EACH (run, *queue) {
        *PUSH(arena, split[heap->index]) = *run;
        heap->seconds += estimated_seconds(plan, cell_of_run(plan, *run));
        sift_down(heap, parts);
    }
    return split;
}
