/* Permutations as files show them: the firm on each site, from 1. */
#ifndef REPORT_SOLUTIONS_H
#define REPORT_SOLUTIONS_H

#include "analysis/study.h"
#include "problem/cost_unit.h"

#include <stdio.h>

void permutation_print(FILE *out, const int *firm_at, int n, const char *separator);

/* In QAPLIB's solution format. */
void solution_print(FILE *out, CostUnit unit, int64_t cost, const int *firm_at, int n);

#define SOLUTIONS_FOLDER "solutions"

/* Writes the best run on each instance whose best-known cost was beaten, as INSTANCE-COST.sln. An existing
 * file is left as it is. */
bool write_new_bests(const Study *study, const char *folder, qap_error *error);

/* Relative to the results folder. */
const char *new_best_name(Arena *arena, const PlanInstance *instance, int64_t cost);

#endif
