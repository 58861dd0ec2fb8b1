/* Variants that share seeds and differ in an idle parameter make the same runs, and are no further evidence.
 */
#ifndef ANALYSIS_TWINS_H
#define ANALYSIS_TWINS_H

#include "analysis/grouping.h"
#include "analysis/study.h"

/* Groups the listed variants whose runs all ended at the same costs. */
Grouping twins_among(const Study *study, const int *variants, int count);

/* The first of each such group. `count` becomes their number. */
const int *without_twins(const Study *study, const int *variants, int *count);

/* Whether one of the listed variants repeats a good part of the others' runs. */
bool has_near_twins(const Study *study, const int *variants, int count);

#endif
