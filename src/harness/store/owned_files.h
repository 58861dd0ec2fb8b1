/* Writing into a results or plots folder without harming what the user keeps there. Only a file whose very
 * content the folder's ledger lists is ever overwritten or removed. */
#ifndef STORE_OWNED_FILES_H
#define STORE_OWNED_FILES_H

#include "store/ledger.h"
#include "system/files.h"

Ownership ownership_of(const char *path);

/* Fails, naming them, if any of the files is foreign. */
bool owned_check(const Strings *paths, qap_error *error);

/* Puts a draft in its place. An edited file or a lookalike is set aside first; a foreign one is refused. */
bool owned_replace(const char *draft, const char *path, qap_error *error);
bool owned_commit(Output *output, qap_error *error);
bool owned_write(const char *path, const char *bytes, size_t size, qap_error *error);

/* Removes an outdated file of ours, sets aside an edited one or a lookalike, and leaves a foreign one. */
void owned_remove(const char *path);

/* For copies whose names say what they hold, so that they need no ledger. It also makes the folder. */
bool frozen_copy_open(Output *output, Arena *arena, const char *path, qap_error *error);

/* An equal file is left alone. Any other is the user's work, and is set aside. */
bool frozen_copy_commit(Output *output, qap_error *error);

#endif
