/* The sites at their coordinates, with their firms and the heaviest flows. */
#ifndef REPORT_CHARTS_LAYOUT_PICTURE_H
#define REPORT_CHARTS_LAYOUT_PICTURE_H

#include "analysis/answer.h"

/* Fails if no picture could be written there, so that a long search is not lost. */
bool layout_picture_check(Arena *arena, const Layout *layout, const char *path, qap_error *error);

/* The path's extension chooses SVG, PNG or PDF. */
bool layout_picture_draw(Arena *arena, const Answer *answer, const char *path, qap_error *error);

#endif
