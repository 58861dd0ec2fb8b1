/* Messages to standard error. */
#ifndef SYSTEM_MESSAGE_H
#define SYSTEM_MESSAGE_H

#include "base/error.h"

PRINTF_LIKE(1) void note(const char *pattern, ...);
PRINTF_LIKE(1) void warn(const char *pattern, ...);

/* Prints the error and returns its exit status. */
int report_error(const qap_error *error);

/* Drops notes and warnings, for output that other programs parse. */
void silence_messages(void);

bool stderr_is_terminal(void);
bool stderr_has_colour(void);

#endif
