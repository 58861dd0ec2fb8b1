#include "report/table.h"
#include "system/process.h"
#include "system/wrap.h"

#include <unistd.h>

enum { GAP = 2 };

static bool has_marks(const Table *table, int column) {
    for (int row = 0; row < table_rows(table); row++)
        if (table_row(table, row)[column].mark)
            return true;
    return false;
}

typedef struct {
    int width;
    bool has_marks; /* they stand after the width */
} Slot;

static Slot *lay_out(const Table *table, int rows) {
    Slot *slots = NEW(table->arena, Slot, table->columns.count);
    for (int column = 0; column < table->columns.count; column++) {
        slots[column] = (Slot){wrap_width(table->columns.items[column]), has_marks(table, column)};
        for (int row = 0; row < rows; row++)
            slots[column].width = MAX(slots[column].width, wrap_width(table_row(table, row)[column].text));
    }
    return slots;
}

static int width_under(const Slot *slots, int span) {
    int width = GAP * (span - 1);
    for (int i = 0; i < span; i++)
        width += slots[i].width + (slots[i].has_marks ? 1 : 0);
    return width;
}

/* A long heading widens its first column. */
static void print_headings(FILE *out, const Table *table, Slot *slots) {
    for (int column = 0; column < table->headings.count; column += table_span(table, column)) {
        const char *heading = table->headings.items[column];
        const int spare = width_under(slots + column, table_span(table, column)) - wrap_width(heading);
        slots[column].width += MAX(-spare, 0);
        fprintf(out, "%*s%s", MAX(spare, 0) + (column ? GAP : 0), "", heading);
    }
    if (table->headings.count)
        fputc('\n', out);
}

static bool shows_bold(FILE *out) {
    return isatty(fileno(out)) && !environment_value("NO_COLOR");
}

/* Spaces are held back, so that no line ends with any. */
static void print_row(FILE *out, const Table *table, const Slot *slots, const Field *fields) {
    int held = 0;
    for (int column = 0; column < table->columns.count; column++) {
        const Field *field = &fields[column];
        const int padding = slots[column].width - wrap_width(field->text);
        const bool is_right = table_column_is_numeric(table, column);
        if (is_right)
            held += padding;
        if (*field->text || field->mark) {
            fprintf(out, field->bold && shows_bold(out) ? "%*s\033[1m%s\033[0m" : "%*s%s", held, "",
                    field->text);
            held = 0;
        }
        if (field->mark)
            fputc(field->mark, out);
        else if (slots[column].has_marks)
            held++;
        held += is_right ? GAP : padding + GAP;
    }
    fputc('\n', out);
}

void table_print(FILE *out, const Table *table, int most_rows) {
    const int rows = MIN(table_rows(table), most_rows);
    Slot *slots = lay_out(table, rows);
    print_headings(out, table, slots);
    Field *names = NEW(table->arena, Field, table->columns.count);
    for (int column = 0; column < table->columns.count; column++)
        names[column].text = table->columns.items[column];
    print_row(out, table, slots, names);
    for (int row = 0; row < rows; row++)
        print_row(out, table, slots, table_row(table, row));
    if (rows < table_rows(table))
        fprintf(out, "... and %d more rows\n", table_rows(table) + table->rows_left_out - rows);
}
