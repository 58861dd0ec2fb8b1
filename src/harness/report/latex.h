/* Users' text in LaTeX. */
#ifndef REPORT_LATEX_H
#define REPORT_LATEX_H

#include "report/table.h"

void latex_put_text(FILE *out, const char *text);

/* With the & or the line end after it. */
void latex_put_field(FILE *out, Field field, bool last);

#endif
