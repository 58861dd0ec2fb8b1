/* The progress bar, drawn only on a terminal. */
#ifndef RUN_PROGRESS_H
#define RUN_PROGRESS_H

#include "problem/cost_unit.h"
#include "system/strings.h"

typedef struct {
    int finished;
    int total;            /* runs; 0 for a lone `solve` */
    double share;         /* of the estimated work, from 0 to 1 */
    const char *instance; /* that the best is of; NULL while there is none */
    CostText best_cost;
    double best_gap; /* NAN without a best-known cost */
} ProgressLine;

void progress_draw(const ProgressLine *line, double elapsed_seconds);
void progress_clear(void);

/* Such as "4.2 s", "3 min 05 s" or "2 h 10 min". */
const char *duration_text(Arena *arena, double seconds);

#endif
