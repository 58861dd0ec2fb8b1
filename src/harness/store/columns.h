/* The columns of a plan that names no checkpoints. */
#ifndef STORE_COLUMNS_H
#define STORE_COLUMNS_H

#include "store/plan.h"

/* Where a cell's budget ends in the plan's unit; infinite if it has no limit there. */
double end_of_budget(const Plan *plan, int cell);

/* One column for the end of each variant's budget if all instances share those, otherwise one called
 * "final". It also allocates the instances' checkpoints. */
void plan_add_final_columns(Plan *plan);

#endif
