/* The best layout of each instance that has names. */
#ifndef REPORT_LAYOUTS_TABLE_H
#define REPORT_LAYOUTS_TABLE_H

#include "analysis/study.h"
#include "report/table.h"

/* It has no columns if there is none. */
Table layouts_table(const Study *study);

#endif
