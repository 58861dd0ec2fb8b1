#ifndef WORKFLOW_STATUS_H
#define WORKFLOW_STATUS_H

#include "system/strings.h"

/* Says how far a results folder has come. It writes nothing there. */
bool status_print(Arena *arena, const char *path, qap_error *error);

#endif
