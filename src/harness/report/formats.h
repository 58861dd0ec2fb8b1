/* Tables as files. Each format escapes users' text, so that it stays text. */
#ifndef REPORT_FORMATS_H
#define REPORT_FORMATS_H

#include "report/table.h"
#include "store/plan.h"

#include <stdio.h>

void table_as_csv(FILE *out, const Table *table);
void table_as_markdown(FILE *out, const Table *table);

/* On one line. */
void markdown_put_text(FILE *out, const char *text);

/* One booktabs tabular, or several in a row if it is too wide or too long. */
void table_as_latex(FILE *out, const Table *table);

/* A table with headings and a legend, in parts that fit a page. Each LaTeX part is a float, unless the file
 * is read inside one. */
void table_as_markdown_parts(FILE *out, const Table *table);
void table_as_latex_parts(FILE *out, const Table *table);

bool table_save(const Table *table, const char *folder, const char *name,
                void (*render)(FILE *, const Table *), qap_error *error);

/* A CSV file ends with a grid's values, so that nobody has to cut them out of a label.
 * This adds a column's name to `taken` and returns it. One that is there already gets "axis_" before it. */
const char *axis_columns_name(Arena *arena, const char *name, Strings *taken);

/* Both write a comma before each field. Without a variant the fields are empty. */
void axis_columns_put_names(FILE *out, Arena *arena, const Plan *plan, const char *prefix, Strings *taken);
void axis_columns_put_values(FILE *out, const Plan *plan, const PlanVariant *variant);

/* Such a value is not guarded against spreadsheets as other text is. */
bool is_negative_number(const char *value);

#endif
