/* Studies whose costs come from a formula. The best-known cost is 10,000, so a gap is a hundredth of the
 * excess. */
#ifndef TESTS_MADE_UP_STUDY_H
#define TESTS_MADE_UP_STUDY_H

#include "analysis/study.h"

enum { MADE_UP_AXES = 3, NO_RUN = -1 };

typedef struct {
    int a, b, c; /* the positions of its values, or -1 */
    int instance;
    int seed;
    int study;
} MadeUpRun;

typedef struct {
    int sizes[MADE_UP_AXES]; /* of the axes a, b and c, whose values are 0, 1, ... */
    int instances;
    int seeds;
    int study;
    int (*excess)(MadeUpRun run);    /* or NO_RUN */
    bool (*keeps)(MadeUpRun *point); /* may be NULL, and may take the point off an axis */
} MadeUpGrid;

Study made_up_study(Arena *arena, MadeUpGrid grid);

/* From 0 to 999, and the same for the same three numbers in one block of one study. */
int made_up_noise(MadeUpRun run, int x, int y, int z);

#endif
