/* Copies whose names say what they hold, so that they need no ledger. */
#ifndef STORE_FROZEN_COPY_H
#define STORE_FROZEN_COPY_H

#include "system/files.h"

/* As output_open, and makes the folder. */
bool frozen_copy_open(Output *output, Arena *arena, const char *path, qap_error *error);

/* An equal file is left alone. Any other is the user's work, and is set aside. */
bool frozen_copy_commit(Output *output, qap_error *error);

#endif
