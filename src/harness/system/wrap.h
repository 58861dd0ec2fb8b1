/* Text for a terminal of 80 columns. */
#ifndef SYSTEM_WRAP_H
#define SYSTEM_WRAP_H

#include <stdio.h>

enum { TERMINAL_COLUMNS = 80 };

int wrap_width(const char *text);

/* Prints `lead` and then the text, broken between words, with later lines indented. */
void wrap_print(FILE *out, const char *lead, int indent, const char *text);

#endif
