/* A folder's record of the files that we wrote there: a line with a digest and a name for each version.
 * It is only appended to, so processes need no lock. These functions are safe from several threads. */
#ifndef STORE_LEDGER_H
#define STORE_LEDGER_H

#include "system/strings.h"

typedef enum {
    LEDGER_MISSING,     /* the folder has no ledger */
    LEDGER_LACKS_NAME,  /* we never wrote a file of that name */
    LEDGER_HAS_GUESS,   /* the file was there before the ledger, and looked like ours */
    LEDGER_HAS_NAME,    /* but with other content */
    LEDGER_HAS_VERSION, /* we wrote just this */
} LedgerEntry;

/* What the ledger beside a file says of it. */
LedgerEntry ledger_look_up(const char *path, uint64_t digest);

/* Enters a version of a file, after the paths of any guesses in the same folder. */
bool ledger_enter(const char *path, uint64_t digest, const Strings *guesses, qap_error *error);

#endif
