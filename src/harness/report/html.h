/* The parts of an offline page. */
#ifndef REPORT_HTML_H
#define REPORT_HTML_H

#include "report/charts/chart.h"
#include "report/table.h"

void html_begin(FILE *out, const char *title);
void html_end(FILE *out);

/* <tag>text</tag>; the tag may carry attributes, and the text is escaped. */
void html_element(FILE *out, const char *tag, const char *text);
void html_paragraphs(FILE *out, const char *tag, const Strings *texts);

/* A sortable table under a heading; nothing if it has no rows. */
void html_table(FILE *out, const char *heading, const char *explanation, const Table *table);

/* The same, folded away under its heading. */
void html_folded_table(FILE *out, const char *heading, const char *explanation, const Table *table);

/* Embeds the charts that have been drawn into `folder` and whose names match a shell pattern, and marks them
 * in `shown`. Those already marked are passed over. */
void html_charts_named(FILE *out, const Charts *charts, const char *folder, const char *pattern, bool *shown);

/* Embeds the charts that are not marked, by section. `shown` may be NULL. */
void html_charts(FILE *out, const Charts *charts, const char *folder, const bool *shown);

#endif
