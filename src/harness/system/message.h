/* Messages to standard error. */
#ifndef SYSTEM_MESSAGE_H
#define SYSTEM_MESSAGE_H

#include "base/error.h"

PRINTF_LIKE(1) void message_note(const char *pattern, ...);
PRINTF_LIKE(1) void message_warn(const char *pattern, ...);

/* Prints the error and returns its exit status. */
int message_error(const qap_error *error);

/* Drops notes and warnings, for output that other programs parse or for a file that is only probed. */
void message_silence(bool on);

bool stderr_is_terminal(void);
bool stderr_has_colour(void);

#endif
