/* Numbers as spreadsheets show them: with either decimal mark, groups of thousands, or a currency sign. */
#ifndef SYSTEM_CELL_NUMBER_H
#define SYSTEM_CELL_NUMBER_H

#include "base/number.h"

enum { LONGEST_NUMBER = 100 };

/* What a cell's points and commas show. Each is '.', ',' or 0. */
typedef struct {
    char decimal;
    char lone;           /* as in 1,250, which may be either a fraction or over a thousand */
    bool ends_with_zero; /* after the lone mark */
} CellMarks;

CellMarks cell_marks(const char *text);

/* The other mark may only set off thousands. */
Number cell_number(const char *text, char decimal_mark);

/* Under either mark. */
bool cell_is_number(const char *text);

/* A number other than 0, under either mark. */
bool cell_is_nonzero(const char *text);

/* Empty, a dash, or a word such as NA. */
bool cell_is_blank(const char *text);

/* An x or the like, which strikes out a diagonal. */
bool cell_is_cross(const char *text);

static inline bool cell_is_word(const char *text) {
    return !cell_is_blank(text) && !cell_is_cross(text) && !cell_is_number(text);
}

static inline char other_mark(char mark) {
    return mark == '.' ? ',' : '.';
}

#endif
