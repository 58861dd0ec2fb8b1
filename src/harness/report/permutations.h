/* A permutation as files show it: the firm on each site, from 1. */
#ifndef REPORT_PERMUTATIONS_H
#define REPORT_PERMUTATIONS_H

#include "problem/cost_unit.h"

#include <stdio.h>

void permutation_print(FILE *out, const int *firm_at, int n, const char *separator);

/* In QAPLIB's solution format. */
void solution_print(FILE *out, CostUnit unit, int64_t cost, const int *firm_at, int n);

#endif
