/* The one reader of tables as spreadsheets save them. A grid is a view of a file's cells, which is narrowed
 * until only the numbers and their labels are in it. What has dropped out of view is told to the user. */
#ifndef LAYOUT_GRID_H
#define LAYOUT_GRID_H

#include "system/csv_reader.h"

#include <qap/problem.h>

enum { GRID_FILE_LIMIT = 64 << 20, GRID_MOST_CELLS = 20000000, GRID_MOST_TITLES = 50, ALL_DECIMALS = 1000 };

/* As a row, LABEL is the header. As a column it has the names, and a list has a second such column. */
enum { LABEL = -1, SECOND_LABEL = -2, ABSENT = -3 };

/* What the tables of one problem share. */
typedef struct {
    Arena *arena;
    char decimal_mark; /* where a table leaves it open; 0 if the user has not said */
    Strings account;   /* a line for each file */
    int warnings;
} Reader;

/* Rows or columns, by their places in the file. */
typedef struct {
    int *at;
    int count;
    int label, second_label; /* or ABSENT */
} GridAxis;

typedef struct {
    Reader *reader;
    Arena *arena;
    const char *path;
    char delimiter;
    char decimal_mark;       /* 0 until a number shows it */
    bool has_unlike_columns; /* as in a reference, where each column has a format of its own */
    bool had_totals;
    bool is_turned;
    int comments;
    CsvRows file;
    GridAxis rows, columns;
} Grid;

/* The view starts with every row that has text, of which there is at least one. `text` comes from
 * text_decode. */
bool grid_parse(Reader *reader, const char *path, const char *text, Grid *grid, qap_error *error);
bool grid_read(Reader *reader, const char *path, Grid *grid, qap_error *error);

/* Empty outside the view. */
const char *grid_cell(const Grid *grid, int row, int column);
Strings grid_row(const Grid *grid, int row);
Strings grid_column(const Grid *grid, int column);

/* How many columns of the view the row has a cell for, even an empty one. */
int grid_row_length(const Grid *grid, int row);

typedef struct {
    int filled, numbers, words;
    int repeats; /* words that are the same as the cell before */
    int end;     /* past the last filled cell */
} Census;

Census census_of(Strings cells);

/* Whole numbers that rise by one, perhaps behind R's V or X. Gives the first, or ABSENT. */
int counts_up_from(Strings cells);

static inline bool is_index(Strings cells) {
    return counts_up_from(cells) == 0 || counts_up_from(cells) == 1;
}

static inline Strings past_first(Strings cells) {
    return (Strings){cells.items + 1, MAX(cells.count - 1, 0), 0};
}

/* None is missing, and none comes twice. */
bool could_be_names(Arena *arena, Strings cells);

/* Whether the cells from (row, column) down to the right are all zero or no number. */
bool diagonal_is_zero(const Grid *grid, int row, int column);

GridAxis axis_range(Arena *arena, int first, int count, int label);
void axis_remove(GridAxis *axis, int index);
void axis_drop(Arena *arena, GridAxis *axis, const bool *is_dropped);
void axis_take_label(GridAxis *axis, int index);

/* Exchanges rows and columns, so that one function serves both. */
void grid_turn(Grid *grid);
Grid grid_turned(const Grid *grid);

/* Leaves out the rows above, and the notes below the table. */
void grid_start_at(Grid *grid, int row);
void grid_drop_titles(Grid *grid);

/* The column that has one of these headings in the row, or ABSENT. A unit in brackets is ignored. */
int grid_heading(const Grid *grid, int row, const char *const *headings);

/* Takes the first row that has both headings for the header. False if there is none. */
bool grid_find_header(Grid *grid, const char *const *first, const char *const *second);

/* Fails if a number with a bare comma has split a cell of the row; the second also if the row ends early. */
bool grid_check_split(const Grid *grid, int row, int last_needed, qap_error *error);
bool grid_check_row(const Grid *grid, int row, int last_needed, qap_error *error);

/* What a mark before exactly three digits, as in 89,769, can be in this column. */
typedef enum { MARK_IN_DOUBT, MARK_GROUPS, MARK_IS_DECIMAL } LoneMark;

/* `text` is the cell or a part of it. */
bool grid_number(Grid *grid, int row, int column, const char *text, LoneMark meaning, Number *number,
                 qap_error *error);

/* The view's numbers by rows, with 0 for what is no number. `wanted` is the most decimals to keep, and
 * becomes as many as that would take; the matrix has fewer only where 64 bits cannot hold them. */
bool grid_numbers(Grid *grid, int *wanted, qap_matrix *numbers, qap_error *error);

/* As "file:line:column". */
const char *grid_place(const Grid *grid, int row, int column);

PRINTF_LIKE(4) void grid_warn(const Grid *grid, int row, int column, const char *pattern, ...);

/* Adds the file's line to the account: what it holds, how it is written, and what was left out. */
PRINTF_LIKE(2) void grid_account(const Grid *grid, const char *pattern, ...);

#define grid_mistake(grid, row, column, error, ...)                                                          \
    (error_set(error, QAP_BAD_INPUT, __VA_ARGS__), add_context(error, "%s: ", grid_place(grid, row, column)))

#endif
