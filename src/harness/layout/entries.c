#include "layout/entries.h"

#include "system/cell_number.h"
#include "system/message.h"

#include <string.h>

bool entries_add_name(const Grid *grid, int row, int column, Strings *names, qap_error *error) {
    const char *name = name_of_cell(grid->arena, grid_cell(grid, row, column));
    if (!*name)
        return grid_mistake(grid, row, column, error, "a name is missing here");
    if (strlen(name) > LONGEST_LAYOUT_NAME)
        return grid_mistake(grid, row, column, error, "a name may have at most %d bytes",
                            LONGEST_LAYOUT_NAME);
    strings_add(grid->arena, names, name);
    return true;
}

void entries_add(TableEntries *entries, TableEntry entry) {
    if (!cell_is_blank(grid_cell(&entries->grid, entry.row, entry.column)))
        *PUSH(entries->grid.arena, entries->filled) = entry;
}

static const char *text_of(const TableEntries *entries, const TableEntry *entry) {
    return grid_cell(&entries->grid, entry->row, entry->column);
}

/* What the cells show when each mark in them stands before just three digits. */
typedef struct {
    const TableEntry *first;
    char mark;
    bool has_trailing_zero;
    bool has_plain_number;
    bool has_plain_thousands;
} LoneMarks;

static bool settle_lone_mark(const TableEntries *entries, LoneMarks lone, char *decimal_mark,
                             qap_error *error) {
    const char delimiter = entries->grid.delimiter;
    *decimal_mark = lone.mark;
    if (lone.has_plain_thousands)
        return true;
    /* A format with fixed decimals leaves no plain number, and one without them no trailing zero. */
    const bool is_grouping = lone.has_plain_number && lone.has_trailing_zero;
    if (lone.mark == '.' && (delimiter == ',' || delimiter == ' '))
        return true;
    *decimal_mark = other_mark(lone.mark);
    if (is_grouping) {
        message_note("%s: '%s' is read with a thousands separator.", entries->grid.path,
                     text_of(entries, lone.first));
        return true;
    }
    return grid_mistake(&entries->grid, lone.first->row, lone.first->column, error,
                        "'%s' may have a decimal mark or a thousands separator; save without separators, or "
                        "add a fourth decimal",
                        text_of(entries, lone.first));
}

bool entries_decimal_mark(const TableEntries *entries, char *decimal_mark, qap_error *error) {
    enum { GROUP_DIGITS = 3 };
    LoneMarks lone = {0};
    FOR_EACH (entry, entries->filled) {
        const char *text = text_of(entries, entry);
        const CellMarks marks = cell_marks(text);
        if (marks.decimal && cell_is_number(text)) {
            *decimal_mark = marks.decimal;
            return true;
        }
        if (marks.lone && !lone.first) {
            lone.first = entry;
            lone.mark = marks.lone;
        }
        lone.has_trailing_zero |= marks.ends_with_zero;
        lone.has_plain_number |= !marks.lone;
        lone.has_plain_thousands |= strspn(text, "0123456789") > GROUP_DIGITS;
    }
    *decimal_mark = '.';
    return !lone.first || settle_lone_mark(entries, lone, decimal_mark, error);
}

static bool refuse(const TableEntries *entries, const TableEntry *entry, const char *reason,
                   qap_error *error) {
    return grid_mistake(&entries->grid, entry->row, entry->column, error, "'%.40s' %s",
                        text_of(entries, entry), reason);
}

bool entries_numbers(const TableEntries *entries, int most_decimals, qap_matrix *numbers, qap_error *error) {
    char mark = '.';
    if (!entries_decimal_mark(entries, &mark, error))
        return false;
    int decimals = 0;
    FOR_EACH (entry, entries->filled) {
        const Number number = cell_number(text_of(entries, entry), mark);
        if (number.kind == NUMBER_INVALID)
            return refuse(entries, entry, "is not a number like the others; correct the cell", error);
        if (number.kind == NUMBER_TOO_LARGE)
            return refuse(entries, entry, "would overflow 64 bits; scale the table down", error);
        decimals = MAX(decimals, MIN(number.places, most_decimals));
        if (decimals > MOST_PLACES)
            return refuse(entries, entry, "has too many decimals for exact costs; round the table", error);
    }
    int64_t *values = NEW(entries->grid.arena, int64_t, entries->filled.count);
    *numbers = (qap_matrix){values, decimals};
    FOR_EACH (entry, entries->filled)
        if (!number_in_units(cell_number(text_of(entries, entry), mark), decimals, values++))
            return refuse(entries, entry,
                          "would overflow 64 bits beside the decimals of other cells; round the table",
                          error);
    return true;
}
