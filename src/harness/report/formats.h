/* Tables as files. Each format escapes users' text, so that it stays text. */
#ifndef REPORT_FORMATS_H
#define REPORT_FORMATS_H

#include "report/table.h"
#include "system/text_fields.h"

void table_as_csv(FILE *out, const Table *table);
void table_as_markdown(FILE *out, const Table *table);

/* One booktabs tabular, or several in a row if it is too wide or too long. */
void table_as_latex(FILE *out, const Table *table);

/* A table with headings and a legend, in parts that fit a page. Each LaTeX part is a float, unless the file
 * is read inside one. */
void table_as_markdown_parts(FILE *out, const Table *table);
void table_as_latex_parts(FILE *out, const Table *table);

bool table_save(const Table *table, const char *folder, const char *name,
                void (*render)(FILE *, const Table *), qap_error *error);

#endif
