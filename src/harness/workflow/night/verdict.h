/* A night against its history, which must be loaded. */
#ifndef WORKFLOW_NIGHT_VERDICT_H
#define WORKFLOW_NIGHT_VERDICT_H

#include "workflow/night/setting.h"

/* Runs the spec afresh and prints the verdict. The night is then the history's last, if only in memory. */
bool night_judge(Night *night, qap_error *error);

bool night_accept(Night *night, qap_error *error);

#endif
