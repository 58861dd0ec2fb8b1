/* A grid's values as the last columns of a CSV file, so that nobody has to cut them out of a label. */
#ifndef REPORT_AXIS_COLUMNS_H
#define REPORT_AXIS_COLUMNS_H

#include "store/plan.h"

#include <stdio.h>

/* Adds a column's name to `taken` and returns it. One that is there already gets "axis_" before it. */
const char *axis_columns_name(Arena *arena, const char *name, Strings *taken);

/* Both write a comma before each field. Without a variant the fields are empty. */
void axis_columns_put_names(FILE *out, Arena *arena, const Plan *plan, const char *prefix, Strings *taken);
void axis_columns_put_values(FILE *out, const Plan *plan, const PlanVariant *variant);

/* Such a value is not guarded against spreadsheets as other text is. */
bool is_negative_number(const char *value);

#endif
