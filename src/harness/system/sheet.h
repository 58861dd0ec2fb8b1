/* A table with a header, from a CSV file as a spreadsheet saves it. */
#ifndef SYSTEM_SHEET_H
#define SYSTEM_SHEET_H

#include "system/csv_reader.h"

enum { MOST_HEADINGS = 10, MOST_SHEET_COLUMNS = 16, ABSENT = -1 };

typedef struct {
    const char *path;
    char delimiter;
    CsvRows rows;                   /* the header first */
    int fields[MOST_SHEET_COLUMNS]; /* where each wanted column stands, or ABSENT */
} Sheet;

typedef struct {
    const char *const (*headings)[MOST_HEADINGS]; /* by wanted column; each list ends with NULL */
    int columns;
    bool (*is_enough)(const int *fields);
    const char *needs; /* for the message when no header is found */
} SheetForm;

/* Finds the header below any titles, and the delimiter. `text` comes from text_decode. */
bool sheet_parse(Arena *arena, const char *path, const char *text, const SheetForm *form, Sheet *sheet,
                 qap_error *error);

/* Empty for an absent column. */
const char *sheet_text(const Sheet *sheet, const CsvRow *row, int column);

/* What a mark before exactly three digits, as in 89,769, can be in this column. */
typedef enum { MARK_IN_DOUBT, MARK_GROUPS, MARK_IS_DECIMAL } LoneMark;

/* NAN for an empty cell or a word such as NA. `text` is the cell or a part of it. */
bool sheet_number(const Sheet *sheet, const CsvRow *row, int column, const char *text, LoneMark mark,
                  double *value, qap_error *error);

/* Fails if a number with a bare comma has split a cell. */
bool sheet_check_width(const Sheet *sheet, const CsvRow *row, qap_error *error);

/* Puts the file, line and column before the message; always false. */
bool sheet_locate(const Sheet *sheet, const CsvRow *row, int column, qap_error *error);

#endif
