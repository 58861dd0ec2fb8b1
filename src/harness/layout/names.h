/* The names of firms or of sites. They are kept sorted, so that the order in a file changes no result. */
#ifndef LAYOUT_NAMES_H
#define LAYOUT_NAMES_H

#include "system/strings.h"

enum { LONGEST_LAYOUT_NAME = 200, NO_NAME = -1 };

typedef struct {
    Strings sorted;       /* with A2 before A10 */
    int *as_written;      /* positions in `sorted`, in the order of the file */
    bool are_made_up;     /* the file has none, so they are 1, 2, 3, ... */
    const char *alike[2]; /* two that a reader could mistake for each other, or NULL */
    struct NameSlot *slots;
    size_t slot_count;
} Names;

/* A name may come several times. Spellings that print the same are one name, and so are 2 and 2.0.
 * It stops a few names beyond QAP_MAX_SIZE. */
Names names_from(Arena *arena, Strings cells);
/* The same, but `sorted` keeps the order of the file. */
Names names_in_order(Arena *arena, Strings cells);
Names names_numbered(Arena *arena, int count);

/* A cell as a name: on one line, and without the apostrophe that guards against formulas. */
const char *name_of_cell(Arena *arena, const char *cell);

/* In any spelling and letter case. */
bool is_same_name(const char *a, const char *b);

/* The position in `sorted`, or NO_NAME. Letter case counts only where it tells two names apart. */
int names_find(const Names *names, const char *cell);
int names_count_known(const Names *names, Strings cells);

/* Fails with the nearest name. */
bool names_require(const Names *names, const char *what, const char *cell, int *position, qap_error *error);

#endif
