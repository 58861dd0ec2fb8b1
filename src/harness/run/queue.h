/* Which runs to do, and in what order. */
#ifndef RUN_QUEUE_H
#define RUN_QUEUE_H

#include "store/plan.h"
#include "store/results.h"

typedef LIST(int) Queue;

/* A rough guess; it only orders and splits the work, and scales the time left. */
double estimated_seconds(const Plan *plan, int cell);

/* Every distinct run of the plan. */
Queue queue_all(Arena *arena, const Results *results);

/* Without the runs that are done, and the failed ones unless they are to be retried. */
Queue queue_missing(Arena *arena, const Queue *queue, const Results *results, bool retry_failed);

/* Seed by seed, so that a study that is stopped has about the same share of every variant. A long run starts
 * early enough to end with the others of its seed, which keeps the finish short. */
void queue_order(Queue *queue, const Plan *plan, int threads);

/* Splits a queue into parts of similar length. The split depends on its runs alone, not on their order.
 * Timed runs of one instance and seed stay together, so that on mixed nodes every variant meets the same mix.
 */
Queue *queue_split(Arena *arena, const Queue *queue, const Plan *plan, int parts);
/* With more parts than this, some would be empty. */
int queue_most_parts(const Queue *queue, const Plan *plan);

/* From a plan's run to a solver's job. The caller adds the kernel and the flag that abandons it. */
Job job_of(Arena *arena, const Plan *plan, int run, const char *folder);

#endif
