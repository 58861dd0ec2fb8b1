/* The progress bar, drawn only on a terminal. */
#ifndef RUN_PROGRESS_H
#define RUN_PROGRESS_H

#include "system/strings.h"

/* `share` is of the estimated work, from 0 to 1. */
void progress_draw(int finished, int total, double share, double elapsed_seconds);
void progress_clear(void);

/* Such as "4.2 s", "3 min 05 s" or "2 h 10 min". */
const char *duration_text(Arena *arena, double seconds);

#endif
