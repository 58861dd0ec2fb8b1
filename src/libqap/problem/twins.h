/* Twins are two firms, or two sites, that can be exchanged without changing their matrix. */
#ifndef PROBLEM_TWINS_H
#define PROBLEM_TWINS_H

#include "problem/instance.h"

enum { NO_TWIN = -1 };

/* Labels each index with the first of its twins, or NO_TWIN. Returns how many have a twin. */
int find_twins(const qap_instance *instance, Side side, int *twin_class);

#endif
