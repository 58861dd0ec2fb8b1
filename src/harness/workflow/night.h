/* One night: run a spec afresh, judge it and add it to the history; or one of the questions about nights. */
#ifndef WORKFLOW_NIGHT_H
#define WORKFLOW_NIGHT_H

#include "run/workers.h"

typedef struct {
    const char *spec;
    const char *history; /* NULL means results/NAME-history */
    const char *commit;  /* to record; NULL means the solver's own */
    const char *against; /* a commit to compare with, in place of the history; may be NULL */
    bool accept;         /* run nothing, and make the last night the baseline */
    bool check;          /* record nothing */
    bool bisect;
    bool strict;
    Execution execution;
} NightRequest;

/* Also gives the exit status. */
bool night_run(Arena *arena, const NightRequest *request, int *status, qap_error *error);

#endif
