#ifndef CLI_MAN_PAGE_H
#define CLI_MAN_PAGE_H

#include "cli/command.h"

void print_man_page(Arena *arena, const Command *const *commands);

#endif
