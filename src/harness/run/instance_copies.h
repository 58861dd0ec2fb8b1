/* Clean copies of instances inside a results folder, for other solvers and for cluster tasks. */
#ifndef RUN_INSTANCE_COPIES_H
#define RUN_INSTANCE_COPIES_H

#include "store/plan.h"

const char *instance_copy_path(Arena *arena, const char *folder, const PlanInstance *instance);
bool write_instance_copies(const Plan *plan, const char *folder, qap_error *error);

/* Sets the instance's data, after checking its digest. */
bool read_instance_copy(PlanInstance *instance, const char *folder, qap_error *error);

#endif
