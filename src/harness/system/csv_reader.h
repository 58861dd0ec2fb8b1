#ifndef SYSTEM_CSV_READER_H
#define SYSTEM_CSV_READER_H

#include "system/strings.h"

typedef struct {
    Strings fields;
    int line;
} CsvRow;

typedef LIST(CsvRow) CsvRows;

/* Rows without any text are dropped, and fields are trimmed. An error starts with the line's number. */
bool csv_read(Arena *arena, const char *text, char delimiter, CsvRows *rows, qap_error *error);

/* The same, but a row of delimiters is kept, and so is a quote within a field, as in 6" pipe. */
bool csv_read_with_empty_rows(Arena *arena, const char *text, char delimiter, CsvRows *rows,
                              qap_error *error);

/* An empty text beyond the row's end. */
const char *csv_field(const CsvRow *row, int column);

#endif
