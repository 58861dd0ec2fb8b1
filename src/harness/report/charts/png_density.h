#ifndef REPORT_CHARTS_PNG_DENSITY_H
#define REPORT_CHARTS_PNG_DENSITY_H

#include "system/memory.h"

/* gnuplot's PNG has no resolution, so a document would not know its size. False if it cannot be rewritten. */
bool png_set_density(Arena *arena, const char *path, int dots_per_inch);

#endif
