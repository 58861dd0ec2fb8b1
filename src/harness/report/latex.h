/* Users' text in LaTeX, without any package. */
#ifndef REPORT_LATEX_H
#define REPORT_LATEX_H

#include "report/table.h"

void latex_put_text(FILE *out, const char *text);

/* With the & or the line end after it. */
void latex_put_field(FILE *out, Field field, bool last);

/* The length of the first letter, with the accents that follow it. */
size_t latex_letter_bytes(const char *text);

/* Whether pdfLaTeX can print the first letter. It shows the code of one that it cannot. */
bool latex_has_glyph(const char *text);
bool latex_has_all_glyphs(const char *text);

#endif
