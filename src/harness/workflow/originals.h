/* The files that a results folder was made from: its frozen copies or, where it has none, what still lies at
 * the spec's paths. */
#ifndef WORKFLOW_ORIGINALS_H
#define WORKFLOW_ORIGINALS_H

#include "store/results.h"

/* The matrices with the instance's digest, which the caller frees; NULL if no file has them. It does not ask
 * the catalogue. */
qap_instance *originals_instance(const Results *results, const PlanInstance *instance, qap_error *error);

/* The references and configs. Warns of each that is missing or has changed. */
InputFiles originals_inputs(Arena *arena, const Results *results);

#endif
