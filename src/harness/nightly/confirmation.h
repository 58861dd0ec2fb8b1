/* With a build command, stored times only raise a suspicion, and the baseline's commit gives the verdict. */
#ifndef NIGHTLY_CONFIRMATION_H
#define NIGHTLY_CONFIRMATION_H

#include "nightly/history.h"
#include "nightly/turns.h"

/* Runs the baseline's commit in turn with today's tree on the rows whose verdict depends on the machine and
 * is in doubt, and renews their judgements. Where that commit cannot be built, the stored verdict stands, and
 * `remarks` says so. */
bool confirm_in_turn(Bench bench, History *history, Checks *checks, Strings *remarks, qap_error *error);

#endif
