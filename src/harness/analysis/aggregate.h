/* One cell's costs at one checkpoint, over its good runs. */
#ifndef ANALYSIS_AGGREGATE_H
#define ANALYSIS_AGGREGATE_H

#include "analysis/study.h"

/* Long doubles hold every 64-bit cost exactly. Without runs they are NAN; so is `stdev` with one, and all but
 * `best` while some run has no solution yet. */
typedef struct {
    long double mean, best, median;
    double stdev;
    int runs, hits;
} Aggregate;

Aggregate aggregate_at(const Study *study, int cell, double checkpoint);

/* Of every cell at every column: [cell][column]. */
const Aggregate *aggregates_of(const Study *study);

#endif
