/* When the paper's method and each addition to it get to work. Each runs until the budget is spent, and is
 * false when memory runs out. */
#ifndef SEARCH_SCATTER_SCHEDULES_H
#define SEARCH_SCATTER_SCHEDULES_H

#include "search/scatter/settings.h"

/* One population, with each addition at the times that its parameter sets. */
bool run_fixed_schedule(Search *search);

/* Operators side by side, each with work according to what it has lately gained. */
bool run_shared_schedule(Search *search);

#endif
