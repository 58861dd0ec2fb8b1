#ifndef WORKFLOW_REPORT_FOLDER_H
#define WORKFLOW_REPORT_FOLDER_H

#include "system/strings.h"

/* Rebuilds all that is derived from a results folder. NULL `plots` means plots/NAME. */
bool report_folder(Arena *arena, const char *path, const char *plots, qap_error *error);

#endif
