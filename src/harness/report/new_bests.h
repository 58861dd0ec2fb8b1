#ifndef REPORT_NEW_BESTS_H
#define REPORT_NEW_BESTS_H

#include "analysis/study.h"

#define SOLUTIONS_FOLDER "solutions"

/* Writes the best run on each instance whose best-known cost was beaten, as INSTANCE-COST.sln. An existing
 * file is left as it is. */
bool write_new_bests(const Study *study, const char *folder, qap_error *error);

/* Relative to the results folder. */
const char *new_best_name(Arena *arena, const PlanInstance *instance, int64_t cost);

#endif
