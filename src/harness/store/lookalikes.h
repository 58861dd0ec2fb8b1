/* Guessing from their first lines which files are ours, in a folder without a ledger: one of 1.0.0, or a copy
 * that left the hidden file behind. A guess lets a file be moved out of the way, and never be destroyed. */
#ifndef STORE_LOOKALIKES_H
#define STORE_LOOKALIKES_H

#include <stdbool.h>

bool looks_like_ours(const char *path);

#endif
