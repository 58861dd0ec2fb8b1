/* From a spec to its report: plan, collect what is done, run the rest, report. */
#ifndef WORKFLOW_RUN_SPEC_H
#define WORKFLOW_RUN_SPEC_H

#include "workflow/run_request.h"

bool run_spec(Arena *arena, RunRequest request, qap_error *error);

#endif
