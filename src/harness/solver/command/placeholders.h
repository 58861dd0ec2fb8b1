/* Placeholders such as {seed} in a command's arguments. Other braces are ordinary text. */
#ifndef SOLVER_COMMAND_PLACEHOLDERS_H
#define SOLVER_COMMAND_PLACEHOLDERS_H

#include "system/strings.h"

/* The names in `text`, appended in order. */
void placeholders_list(Arena *arena, const char *text, Strings *names);

/* Replaces each placeholder that `names` has, in any letter case, by the value at the same position.
 * {{name}} stands for the text {name}, which it becomes in the `last` pass. */
const char *placeholders_fill(Arena *arena, const char *text, const Strings *names, const Strings *values,
                              bool last);

#endif
