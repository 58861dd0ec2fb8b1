/* One night: run a spec afresh, add it to the history and judge it. */
#ifndef WORKFLOW_NIGHT_H
#define WORKFLOW_NIGHT_H

#include "run/workers.h"

typedef struct {
    const char *spec;
    const char *history; /* NULL means results/NAME-history */
    const char *commit;  /* NULL means the one that qapbench was built from */
    bool accept;         /* run nothing, and make the last night the baseline */
    Execution execution;
} NightRequest;

/* Also gives the exit status. */
bool night_run(Arena *arena, const NightRequest *request, int *status, qap_error *error);

#endif
