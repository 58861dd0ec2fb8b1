#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

void print_overview(FILE *out, const Command *const *commands);
void print_help(Arena *arena, const Command *command);

#endif
