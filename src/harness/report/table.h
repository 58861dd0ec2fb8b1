/* A table of formatted fields, and its renderings. Users' text is escaped for each. */
#ifndef REPORT_TABLE_H
#define REPORT_TABLE_H

#include "problem/cost_unit.h"
#include "store/plan.h"

#include <stdio.h>

typedef struct {
    const char *text;
    bool numeric, bold;
    bool is_summary; /* its row holds averages of the rows above */
    char mark;       /* raised after the text, or 0 */
    int variant;     /* from 1, if the text is the label of a variant */
} Field;

typedef struct {
    Arena *arena;
    Strings columns;
    Strings headings;   /* over the columns, one for each or none at all; a series of one pointer spans its
                           columns */
    const char *legend; /* may be NULL */
    LIST(Field) fields; /* by rows */
    int rows_left_out;  /* by table_select */
    const Plan *plan;   /* of the variants in it; a CSV file ends with their values on its axes */
    double width;       /* in points, for LaTeX; 0 for the default */
} Table;

/* `columns` is a comma-separated list. */
Table table_with(Arena *arena, const char *columns);
/* Makes room in an empty table, since one that grows leaves its smaller copies in the arena. */
void table_reserve(Table *table, int rows);
void table_text(Table *table, const char *text);
void table_variant(Table *table, const Plan *plan, int variant);
Field *table_number(Table *table, const char *text);
void table_whole(Table *table, int64_t value);
void table_cost(Table *table, CostUnit unit, int64_t cost);
void table_gap(Table *table, double gap); /* with the decimals of a file */
int table_rows(const Table *table);
const Field *table_row(const Table *table, int row);
bool table_column_is_numeric(const Table *table, int column);

/* How many columns from this one on lie under its heading. */
int table_span(const Table *table, int column);

enum { MOST_ROWS_FOR_READERS = 2000 };

/* A copy for readers with only the named columns, each written `name` or `name=heading`. */
Table table_select(const Table *table, const char *columns);

/* Files keep every digit; readers need few. `columns` is a comma-separated list. */
typedef enum { AS_GAP, AS_COST, AS_P_VALUE } Rounding;
void table_round(Table *table, const char *columns, Rounding rounding);

/* Each gives an empty text for NAN. */
const char *fixed_text(Arena *arena, long double value, int decimals);
const char *trimmed_text(Arena *arena, long double value, int decimals); /* without trailing zeros */
const char *significant_text(Arena *arena, double value, int digits);

/* For readers: three decimals, but "0" for nothing and "<0.001" for next to nothing. */
const char *gap_text(Arena *arena, double gap);
/* A mean or another cost that need not be whole, in the user's units. Readers get fewer digits. */
const char *exact_cost_text(Arena *arena, CostUnit unit, long double cost);
const char *rounded_cost_text(Arena *arena, CostUnit unit, long double cost);

/* Aligned for a terminal. Shows at most `most_rows`. */
void table_print(FILE *out, const Table *table, int most_rows);

#endif
