/* Which cells of a grid hold the numbers, and whose they are. The grid may be a matrix or a list. */
#ifndef LAYOUT_ENTRIES_H
#define LAYOUT_ENTRIES_H

#include "layout/grid.h"
#include "layout/names.h"

#include <qap/problem.h>

typedef struct {
    int from, to;    /* positions in `row_names` and `column_names` */
    int row, column; /* in the grid */
} TableEntry;

typedef struct {
    Grid grid;
    bool is_list;
    Strings row_names, column_names; /* as written; a list repeats them. Empty where the file has none */
    int rows, columns;               /* how many there are, with names or without */
    LIST(TableEntry) filled;
} TableEntries;

/* In a square table, rows and columns stand for the same things. */
typedef enum { TABLE_SQUARE, TABLE_OBLONG } TableShape;

bool entries_of_matrix(const Grid *grid, TableShape shape, TableEntries *entries, qap_error *error);

/* Rows of from, to and an amount, whose column may also be called `own_word`. */
bool grid_is_list(const Grid *grid, TableShape shape);
bool entries_of_list(const Grid *grid, TableShape shape, const char *own_word, TableEntries *entries,
                     qap_error *error);

/* Rows of a name, x and y. The entries have two columns. */
bool grid_is_points(const Grid *grid);
bool entries_of_points(const Grid *grid, TableEntries *entries, qap_error *error);

/* Fails on a cell that is empty or too long. */
bool entries_add_name(const Grid *grid, int row, int column, Strings *names, qap_error *error);

/* Leaves out a blank cell. */
void entries_add(TableEntries *entries, TableEntry entry);

/* One mark serves a whole table. */
bool entries_decimal_mark(const TableEntries *entries, char *decimal_mark, qap_error *error);

/* The number of each entry, in units of 10^-decimals. With ALL_DECIMALS none is rounded. */
enum { ALL_DECIMALS = 1000 };
bool entries_numbers(const TableEntries *entries, int most_decimals, qap_matrix *numbers, qap_error *error);

#endif
