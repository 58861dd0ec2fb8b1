/* The instances that a chart of all of them rests on, when some cells have no runs. */
#ifndef REPORT_CHARTS_COVERAGE_H
#define REPORT_CHARTS_COVERAGE_H

#include "analysis/study.h"
#include "report/charts/sketch.h"

typedef struct {
    const Study *study;
    bool *includes; /* by instance */
    int count;
    bool is_shared; /* every variant with runs has some on each of them */
} Coverage;

/* The instances that the variants share, so that their lines compare; if those are less than half, all that
 * have runs. */
Coverage coverage_of(const Study *study);

/* A variant's cells with runs. */
typedef LIST(int) CoveredCells;
CoveredCells coverage_cells(const Coverage *coverage, int variant);

/* Marks the label of a variant that lacks some of the instances. */
const char *coverage_label(const Coverage *coverage, const char *label, int instances);

/* Says under the chart what is left out. */
void coverage_note(const Coverage *coverage, Sketch *sketch);

#endif
