/* Variants that run another solver. */
#ifndef SPEC_COMMAND_H
#define SPEC_COMMAND_H

#include "spec/expansion.h"

/* Checks the form of the family's command, and notes its placeholders. */
bool read_command(Expansion *expansion, const Family *family);

bool command_uses(const Family *family, const char *placeholder);

bool resolve_command(Expansion *expansion, const CellRequest *request, Resolved *resolved);

#endif
