/* The mean gap as the work grows, for one cell or for several. */
#ifndef REPORT_CHARTS_DESCENT_H
#define REPORT_CHARTS_DESCENT_H

#include "analysis/study.h"
#include "report/charts/curves.h"

/* The amounts of work at which the curves of one chart have their points. */
typedef struct {
    const Study *study;
    Unit unit;
    LIST(double) amounts;
} WorkGrid;

/* For one instance, or for ALL_INSTANCES. */
WorkGrid descent_grid(const Study *study, int instance, Unit unit);

/* It ends with the cell's longest run, or its budget. The spread is that of the seeds. */
Curve descent_of_cell(const WorkGrid *grid, int cell);

/* It ends with the last of the cells; the others keep their final gaps. The spread is that of the cells. */
Curve descent_of_cells(const WorkGrid *grid, const int *cells, int count);

const char *descent_unit_label(Unit unit);

#endif
