/* The mean gap as the work grows, for one cell or for several. */
#ifndef ANALYSIS_DESCENT_H
#define ANALYSIS_DESCENT_H

#include "analysis/study.h"

typedef struct {
    double x;
    double y;
    Quartiles spread; /* of the values whose mean is `y` */
} CurvePoint;

typedef LIST(CurvePoint) CurvePoints;

/* The amounts of work at which the curves that are compared have their points. */
typedef struct {
    const Study *study;
    Unit unit;
    LIST(double) amounts;
} WorkGrid;

/* For one instance, or for ALL_INSTANCES. */
WorkGrid descent_grid(const Study *study, int instance, Unit unit);

/* It ends with the cell's longest run, or its budget. The spread is that of the seeds. */
CurvePoints descent_of_cell(const WorkGrid *grid, int cell);

/* It ends with the last of the cells; the others keep their final gaps. The spread is that of the cells. */
CurvePoints descent_of_cells(const WorkGrid *grid, const int *cells, int count);

#endif
