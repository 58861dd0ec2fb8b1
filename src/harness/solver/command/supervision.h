/* Running a program within its limits, and taking in what it prints. */
#ifndef SOLVER_COMMAND_SUPERVISION_H
#define SOLVER_COMMAND_SUPERVISION_H

#include "solver/command/start.h"

bool supervise_call(const Call *call, const Job *job, Run *run, qap_error *error);

#endif
