#ifndef REPORT_TERMINAL_H
#define REPORT_TERMINAL_H

#include "report/contents.h"

/* A summary of about one screen; the files have the rest. */
void print_contents(const Contents *contents);

#endif
