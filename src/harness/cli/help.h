#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

#define TAGLINE "experiments with heuristics for the Quadratic Binding Problem"

void print_overview(FILE *out);
void print_help(Arena *arena, const Command *command);
void print_man_page(Arena *arena);
void print_bash_completion(Arena *arena);

/* Such as "-j, --jobs N". */
const char *option_synopsis(Arena *arena, const Option *option);

#endif
