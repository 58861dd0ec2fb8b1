/* Which runs to do, and in what order. */
#ifndef RUN_QUEUE_H
#define RUN_QUEUE_H

#include "store/results.h"

typedef LIST(int) Queue;

/* A rough guess; it only orders and splits the work, and scales the time left. */
double estimated_seconds(const Plan *plan, int cell);

/* Every distinct run of the plan, longest first. */
Queue queue_all(Arena *arena, const Results *results);

/* Without the runs that are done, and the failed ones unless they are to be retried. */
Queue queue_missing(Arena *arena, const Queue *queue, const Results *results, bool retry_failed);

/* Splits a queue into parts of similar length. The split depends on the queue alone. */
Queue *queue_split(Arena *arena, const Queue *queue, const Plan *plan, int parts);

#endif
