/* Cutting a table with headings into parts that fit a page. */
#ifndef REPORT_TABLE_PARTS_H
#define REPORT_TABLE_PARTS_H

#include "report/table.h"

typedef struct {
    int (*width_of)(const char *text);
    int column_gap, width; /* in the same unit */
    int rows;
} PageSize;

typedef LIST(Table) TableParts;

/* Every part repeats the columns under the first heading, and no heading is cut. */
TableParts table_parts(const Table *table, PageSize page);

#endif
