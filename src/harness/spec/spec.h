/* From a YAML spec to a plan. Every mistake is found here, before any run starts. */
#ifndef SPEC_SPEC_H
#define SPEC_SPEC_H

#include "store/plan.h"

/* Release the plan even after a failure. */
bool spec_load(const char *path, Plan *plan, qap_error *error);

/* The same for decoded text that stands at `path`. */
bool spec_parse(const char *path, const char *text, Plan *plan, qap_error *error);

#endif
