/* Mean final gaps by the values of a grid's axes, averaged over all else. */
#ifndef REPORT_CHARTS_MARGINALS_H
#define REPORT_CHARTS_MARGINALS_H

#include "report/charts/coverage.h"

enum { NO_AXIS = -1 };

/* Row by row, for one instance or for ALL_INSTANCES. NAN where no variant has runs. */
double *marginals_of(const Coverage *coverage, int instance, int x_axis, int y_axis);

/* The words in place of a chart of these means, or NULL if they are worth drawing. */
const char *marginals_words(const Study *study, Extent means);

#endif
