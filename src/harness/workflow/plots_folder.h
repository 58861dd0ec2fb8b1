/* Which plots folder goes with a results folder. Several results folders may have one experiment's name, and
 * their charts must not replace each other. */
#ifndef WORKFLOW_PLOTS_FOLDER_H
#define WORKFLOW_PLOTS_FOLDER_H

#include "system/strings.h"

/* plots/NAME, unless that shows another results folder; then one that is named after this one. */
const char *plots_folder_for(Arena *arena, const char *name, const char *results);

/* Notes in the plots folder whose charts it has, and warns if they were another's. */
void plots_folder_claim(Arena *arena, const char *plots, const char *results);

#endif
