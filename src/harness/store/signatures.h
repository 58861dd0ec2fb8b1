/* Knowing our files by their look, for those that no ledger lists: 1.0.0 kept none, and a clone has none. */
#ifndef STORE_SIGNATURES_H
#define STORE_SIGNATURES_H

#include "system/strings.h"

/* Every name that we write or remove in a results folder. */
Strings signatures_result_names(Arena *arena);

/* Whether the file starts as we start a file of that name. */
bool signature_matches(const char *path);

/* Whether a file with our signature may be replaced though no ledger lists it. */
bool signature_is_enough(const char *path);

#endif
