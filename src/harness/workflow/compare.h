#ifndef WORKFLOW_COMPARE_H
#define WORKFLOW_COMPARE_H

#include "system/strings.h"

/* Prints the regression checks of one results folder against another, and gives the exit status. */
bool compare_folders(Arena *arena, const char *old_path, const char *new_path, int *status, qap_error *error);

#endif
