/* The cells of a table as a spreadsheet saves it, before anything is known of its form. */
#ifndef LAYOUT_GRID_H
#define LAYOUT_GRID_H

#include "system/csv_reader.h"

enum { GRID_FILE_LIMIT = 64 << 20, GRID_MOST_CELLS = 20000000 };

typedef struct {
    Arena *arena;
    const char *path;
    char delimiter;
    CsvRows rows;     /* without titles, comments, empty rows and totals */
    int left;         /* empty columns before the first */
    int width;        /* up to the last column with text */
    CsvRows all_rows; /* with the empty ones, which count in a matrix without names */
} Grid;

/* `text` comes from text_decode. A grid has at least one row. */
bool grid_parse(Arena *arena, const char *path, const char *text, Grid *grid, qap_error *error);
bool grid_read(Arena *arena, const char *path, Grid *grid, qap_error *error);

bool grid_is_total(const char *cell);

/* Empty beyond the row's end. */
const char *grid_cell(const Grid *grid, int row, int column);

/* The column of the first row that has one of these headings, or -1. A unit in brackets is ignored. */
int grid_heading(const Grid *grid, const char *const *headings);

/* Fails if a row of a list ends early, or runs on beyond the header. */
bool grid_check_row(const Grid *grid, int row, int last_needed, qap_error *error);

/* As "file:line:column". */
const char *grid_place(const Grid *grid, int row, int column);

#define grid_mistake(grid, row, column, error, ...)                                                          \
    (error_set(error, QAP_BAD_INPUT, __VA_ARGS__), add_context(error, "%s: ", grid_place(grid, row, column)))

#endif
