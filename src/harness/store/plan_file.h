/* The frozen plan in a results folder; docs/results.md gives the format. */
#ifndef STORE_PLAN_FILE_H
#define STORE_PLAN_FILE_H

#include "store/plan.h"

#define PLAN_FILE "plan.tsv"
#define PLAN_FILE_KIND "qapbench-plan"
#define FROZEN_SPEC_FILE "spec.yaml"

/* Writes the plan and, for people to read, its spec. */
bool plan_write(const Plan *plan, const char *folder, qap_error *error);

/* Release the plan even after a failure. */
bool plan_read(Plan *plan, const char *folder, qap_error *error);

/* Fails when the folder holds a plan of a newer format, which must not be overwritten. */
bool plan_check_version(const char *folder, qap_error *error);

#endif
