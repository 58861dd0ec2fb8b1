/* A folder's record of the files that we wrote there: a line with a digest and a name for each version.
 * It is only appended to, so processes need no lock. These functions are safe from several threads. */
#ifndef STORE_LEDGER_H
#define STORE_LEDGER_H

#include "qap/error.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    FILE_ABSENT, /* or empty */
    FILE_OURS,
    FILE_EDITED,
    FILE_LOOKALIKE, /* it was there before the ledger, and looks like ours: it may be moved, never destroyed
                     */
    FILE_FOREIGN
} Ownership;

/* Whose a file with that content is. */
Ownership ledger_look_up(const char *path, uint64_t digest);

/* Enters a version of a file. */
bool ledger_enter(const char *path, uint64_t digest, qap_error *error);

#endif
