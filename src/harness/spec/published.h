/* Published values, from a CSV file as a spreadsheet saves it. */
#ifndef SPEC_PUBLISHED_H
#define SPEC_PUBLISHED_H

#include "store/plan.h"

/* Adds the rows that name one of the plan's instances. `text` comes from text_decode.
 * Rows without an algorithm get the name `unnamed`; NULL leaves the choice to the file. */
bool published_parse(Plan *plan, const char *path, const char *unnamed, const char *text, qap_error *error);

#endif
