#ifndef WORKFLOW_DRY_RUN_H
#define WORKFLOW_DRY_RUN_H

#include "workflow/run_request.h"

void print_dry_run(Arena *arena, const RunRequest *request, const Results *results, const Queue *missing);

#endif
