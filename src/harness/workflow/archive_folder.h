/* A results folder and what it was made from, in one file. */
#ifndef WORKFLOW_ARCHIVE_FOLDER_H
#define WORKFLOW_ARCHIVE_FOLDER_H

#include "system/strings.h"

bool archive_folder(Arena *arena, const char *path, const char *file, qap_error *error);

#endif
