/* Clean copies of instances inside a results folder, for other solvers, cluster tasks and archives. */
#ifndef STORE_INSTANCE_COPIES_H
#define STORE_INSTANCE_COPIES_H

#include "store/plan.h"

/* Relative to the results folder. */
const char *instance_copy_name(Arena *arena, const PlanInstance *instance);
const char *instance_copy_path(Arena *arena, const char *folder, const PlanInstance *instance);
void instance_copy_print(FILE *out, const qap_instance *data);

/* Both pass over an instance without data. The user's own are those that the catalogue lacks. */
bool write_instance_copies(const Plan *plan, const char *folder, qap_error *error);
bool write_own_instance_copies(const Plan *plan, const char *folder, qap_error *error);

/* NULL unless the file holds that instance. The caller frees the result. */
qap_instance *instance_copy_read_matching(const char *path, const PlanInstance *instance);

/* Sets the instance's data, after checking its digest. */
bool read_instance_copy(PlanInstance *instance, const char *folder, qap_error *error);

#endif
