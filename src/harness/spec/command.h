/* Variants that run another solver. */
#ifndef SPEC_COMMAND_H
#define SPEC_COMMAND_H

#include "spec/expansion.h"

/* Finds the family's program and takes the digest of its files. */
bool read_command(Expansion *expansion, Family *family);
bool command_uses(const Family *family, const char *placeholder);

/* NULL on failure. */
const Call *resolve_call(const Expansion *expansion, const Family *family, const PlanInstance *instance,
                         const Bindings *values);

/* The part of a run's identity that the command decides. Moving the spec's folder does not change it. */
const char *describe_call(Arena *arena, const Family *family, const Call *call);

#endif
