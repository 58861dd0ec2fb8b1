/* The instances that a mean over all of them rests on, when some cells have no runs. */
#ifndef ANALYSIS_COVERAGE_H
#define ANALYSIS_COVERAGE_H

#include "analysis/study.h"

typedef struct {
    const Study *study;
    bool *includes; /* by instance */
    int count;
    bool is_shared; /* every variant with runs has some on each of them */
} Coverage;

/* The instances that the variants share, so that their means compare; if those are less than half, all that
 * have runs. */
Coverage coverage_of(const Study *study);

/* A variant's cells with runs. */
typedef LIST(int) CoveredCells;
CoveredCells coverage_cells(const Coverage *coverage, int variant);

#endif
