#ifndef REPORT_UNFINISHED_TABLE_H
#define REPORT_UNFINISHED_TABLE_H

#include "report/table.h"
#include "store/unfinished.h"

/* The rows of unfinished.csv; without any it has no columns either. */
Table unfinished_table(Arena *arena, const Plan *plan, const UnfinishedRuns *runs);

#endif
