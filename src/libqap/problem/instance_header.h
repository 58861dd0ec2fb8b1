/* What stands before the matrices of an instance file: n, in one of several ways, and perhaps a cost. */
#ifndef PROBLEM_INSTANCE_HEADER_H
#define PROBLEM_INSTANCE_HEADER_H

#include "problem/scanner.h"

enum { MOST_STATED = 2 };

typedef struct {
    int64_t n;
    Scanner entries;            /* stands before the first */
    Number stated[MOST_STATED]; /* the numbers beside n */
    int stated_count;
} Header;

/* n starts the first line without words. */
bool header_of_plain_line(Scanner top, Header *header, qap_error *error);

/* n is in a title, as in "n = 12" or "12 objectives = 1". False if it is in none. */
bool header_of_title(Scanner top, Header *header);

/* There is no n, but the file has `matrices` times as many rows as columns. */
bool header_of_shape(Scanner top, int matrices, Header *header);

/* As a title states it; 0 if none does. */
int64_t header_objectives(Scanner top);

bool header_has_title(Scanner top);

#endif
