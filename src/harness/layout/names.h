/* The names of firms or of sites. They are kept sorted, so that the order in a file changes no result. */
#ifndef LAYOUT_NAMES_H
#define LAYOUT_NAMES_H

#include "system/strings.h"

enum { LONGEST_LAYOUT_NAME = 200, NO_NAME = -1 };

typedef struct {
    Strings sorted;   /* with A2 before A10 */
    int *as_written;  /* positions in `sorted`, in the order of the file */
    bool are_made_up; /* the file has none, so they are 1, 2, 3, ... */
} Names;

/* A name may come several times. */
Names names_from(Arena *arena, const Strings *written);
Names names_numbered(Arena *arena, int count);

/* A cell as a name: on one line, and without the apostrophe that guards against formulas. */
const char *name_of_cell(Arena *arena, const char *cell);

/* The position in `sorted`, or NO_NAME. Letter case counts only where it tells two names apart. */
int names_find(const Names *names, const char *name);

/* The same, failing with the nearest name. */
bool names_require(const Names *names, const char *what, const char *name, int *position, qap_error *error);

#endif
