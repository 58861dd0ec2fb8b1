/* The frozen plan in a results folder; docs/formats.md gives the format. */
#ifndef STORE_PLAN_FILE_H
#define STORE_PLAN_FILE_H

#include "store/plan.h"

#define PLAN_FILE "plan.tsv"

#define FROZEN_SPEC_FILE "spec.yaml"
static const FileKind PLAN_FILE_KIND = {"qapbench-plan", 3};

/* Writes the plan and, for people to read, its spec. */
bool plan_write(const Plan *plan, const char *folder, qap_error *error);

/* Release the plan even after a failure. */
bool plan_read(Plan *plan, const char *folder, qap_error *error);

/* NULL if the folder has no plan. */
const char *plan_stored_spec_text(Arena *arena, const char *folder);

/* Takes over what the folder's stored plan knows of earlier runs. Fails when that plan has a newer format,
 * which must not be overwritten. */
bool plan_inherit(Plan *plan, const char *folder, qap_error *error);

#endif
