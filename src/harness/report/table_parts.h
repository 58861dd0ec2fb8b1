/* Cutting a table with headings into parts that fit a page. */
#ifndef REPORT_TABLE_PARTS_H
#define REPORT_TABLE_PARTS_H

#include "report/table.h"

typedef struct {
    int (*width_of)(const char *text);
    int column_gap, width; /* in the same unit */
    int rows;              /* a field with line breaks counts as several */
    bool is_strict;        /* rather than be too wide, a part takes only some columns of a heading */
} PageSize;

typedef LIST(Table) TableParts;

/* Every part repeats the columns under the first heading. */
TableParts table_parts(const Table *table, PageSize page);

/* Whether a row is the same as the one above, from the left up to this column. Print leaves such names out.
 */
bool table_repeats(const Table *table, int row, int column);

/* Whether the rows above were a group that shares its names, as an average and a best do. */
bool table_starts_group(const Table *table, int row);

/* How many lines the rows from `first` to before `end` take. */
int table_lines(const Table *table, int first, int end);

#endif
