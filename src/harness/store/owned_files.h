/* Writing into a results or plots folder without harming what the user keeps there.
 * The folder's ledger has the digest of everything that we wrote. It is only appended to, so it needs no
 * lock. */
#ifndef STORE_OWNED_FILES_H
#define STORE_OWNED_FILES_H

#include "system/files.h"

/* Fails, naming them, if any of the files exists and is not ours. */
bool owned_check(const Strings *paths, qap_error *error);

/* The same for every name that we use in a results folder. `but` may name one to pass over. */
bool owned_check_results(const char *folder, const char *but, qap_error *error);

/* Puts a draft in its place. A file of ours that the user has edited is set aside first; any other is
 * refused. */
bool owned_replace(const char *draft, const char *path, qap_error *error);
bool owned_commit(Output *output, qap_error *error);
bool owned_write(const char *path, const char *bytes, size_t size, qap_error *error);

/* Removes an outdated file if it is ours, and sets it aside if it was edited. */
void owned_remove(const char *path);

#endif
