/* From a YAML spec to a plan. Every mistake is found here, before any run starts. */
#ifndef SPEC_SPEC_H
#define SPEC_SPEC_H

#include "store/plan.h"

/* Release the plan even after a failure. */
bool spec_load(const char *path, Plan *plan, qap_error *error);

/* The same for decoded text that stands at `path`. */
bool spec_parse(const char *path, const char *text, Plan *plan, qap_error *error);

/* Where a plan's solvers are, if not beside the spec. */
typedef struct {
    const char *folder;  /* for commands and configs; NULL for the spec's own */
    const char *program; /* another qapbench that runs our algorithms, or NULL */
} SolverPlace;

bool spec_parse_at(const char *path, const char *text, SolverPlace place, Plan *plan, qap_error *error);

/* Adds the rows of a CSV file of published values that name one of the plan's instances. `text` comes from
 * text_decode. Rows without an algorithm get the name `unnamed`; NULL leaves the choice to the file. */
bool published_parse(Plan *plan, const char *path, const char *unnamed, const char *text, qap_error *error);

#endif
