#ifndef SEARCH_SCATTER_SCATTER_H
#define SEARCH_SCATTER_SCATTER_H

#include "search/scatter/settings.h"

typedef enum { ITERATION_ORDINARY, ITERATION_INTENSIFYING, ITERATION_DIVERSIFYING } IterationKind;

/* The alpha/beta/gamma cycle of section IV; iterations count from 1. */
IterationKind iteration_kind(const ScatterSettings *settings, int64_t iteration);

/* Runs until the budget is spent. False when memory runs out. */
bool scatter_search(Search *search);

#endif
