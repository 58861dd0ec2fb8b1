/* A grid's values as the last columns of a CSV file, so that nobody has to cut them out of a label. */
#ifndef REPORT_AXIS_COLUMNS_H
#define REPORT_AXIS_COLUMNS_H

#include "store/plan.h"

#include <stdio.h>

/* Both write a comma before each field. A name that is `taken` gets "axis_" before it, and joins those. */
void axis_columns_put_names(FILE *out, Arena *arena, const Plan *plan, const char *prefix, Strings *taken);
void axis_columns_put_values(FILE *out, const Plan *plan, const PlanVariant *variant);

#endif
