/* One of our algorithms as another build of qapbench has it. That is a command like any other. */
#ifndef SPEC_OTHER_BUILD_H
#define SPEC_OTHER_BUILD_H

#include "spec/expansion.h"

bool resolve_other_build(Expansion *expansion, const CellRequest *request, const char *program,
                         const char *folder, Resolved *resolved);

#endif
