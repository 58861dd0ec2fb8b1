#ifndef CLI_COMPLETION_H
#define CLI_COMPLETION_H

#include "cli/command.h"

void print_bash_completion(Arena *arena, const Command *const *commands);

#endif
