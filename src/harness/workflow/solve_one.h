/* Solving one problem, and printing the answer. */
#ifndef WORKFLOW_SOLVE_ONE_H
#define WORKFLOW_SOLVE_ONE_H

#include "analysis/answer.h"
#include "catalogue/locate.h"

#include <stdio.h>

typedef struct {
    const Located *located;
    const qap_params *params;
    qap_options options;
    int threads;
    BoundWish bound;
    const char *picture; /* may be NULL */
    void (*print)(FILE *out, const Answer *answer);
    bool shows_progress;
} SolveRequest;

bool solve_one(Arena *arena, const SolveRequest *request, qap_error *error);

#endif
