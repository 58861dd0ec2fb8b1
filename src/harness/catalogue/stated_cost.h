/* Whether a number in an instance file may serve as its best-known cost. */
#ifndef CATALOGUE_STATED_COST_H
#define CATALOGUE_STATED_COST_H

#include "problem/instance.h"

/* It must lie between the lower bound and what a brief search finds. Says why if it does not. */
bool stated_cost_is_plausible(const char *path, const qap_instance *instance, int64_t cost);

#endif
