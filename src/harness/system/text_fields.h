/* Users' text in the files that other programs read. */
#ifndef SYSTEM_TEXT_FIELDS_H
#define SYSTEM_TEXT_FIELDS_H

#include <stdio.h>

/* Text that a spreadsheet would run as a formula gets an apostrophe in front; `csv_unguarded` takes it off.
 */
void csv_put_text(FILE *out, const char *text);
const char *csv_unguarded(const char *field);

/* The same, with quotes around a name that looks like a number. */
void csv_put_name(FILE *out, const char *name);

void json_put_text(FILE *out, const char *text);

#endif
