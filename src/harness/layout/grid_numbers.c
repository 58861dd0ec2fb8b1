/* The numbers of a view. One decimal mark serves a whole table. */
#include "layout/grid.h"
#include "system/cell_number.h"

#include <math.h>
#include <string.h>

/* What the other numbers say about those like 1.250, whose mark stands before just three digits. */
typedef struct {
    char certain;
    bool has_lone_point, has_lone_comma;
    bool some_end_in_zero, some_end_otherwise;
    bool has_plain;
    double largest_plain;
} Evidence;

static Evidence evidence_of(const Grid *grid, int own_column) {
    Evidence seen = {0};
    for (int row = 0; row < grid->rows.count && !seen.certain; row++) {
        for (int column = 0; column < grid->columns.count && !seen.certain; column++) {
            const char *text = grid_cell(grid, row, column);
            const CellMarks marks = cell_marks(text);
            if (!cell_is_number(text))
                continue;
            seen.certain = marks.decimal;
            if (grid->has_unlike_columns && column != own_column)
                continue;
            seen.has_lone_point |= marks.lone == '.';
            seen.has_lone_comma |= marks.lone == ',';
            seen.some_end_in_zero |= marks.ends_with_zero;
            seen.some_end_otherwise |= marks.lone && !marks.ends_with_zero;
            seen.has_plain |= !marks.lone;
            if (!marks.lone && strspn(text, "0123456789") == strlen(text))
                seen.largest_plain = fmax(seen.largest_plain, cell_number(text, '.').real);
        }
    }
    return seen;
}

/* A format with fixed decimals leaves no plain number, one without them no trailing zero, and one with
 * separators no plain 1000. A plain 0 says little, since diagonals are typed by hand. Gives 0 for a tie. */
static char likelier_mark(Evidence seen, char lone, char delimiter) {
    const bool is_usual = lone == (delimiter == ';' ? ',' : '.');
    const bool looks_grouped = seen.some_end_in_zero && seen.has_plain;
    if (seen.has_lone_point && seen.has_lone_comma)
        return 0;
    if (seen.largest_plain >= 1000)
        return (char)(is_usual && !looks_grouped ? lone : 0);
    if (looks_grouped && seen.largest_plain >= 100)
        return other_mark(lone);
    if (looks_grouped && !is_usual && (delimiter == ',' || !seen.some_end_otherwise))
        return other_mark(lone);
    return 0;
}

static bool settle_mark(Grid *grid, int row, int column, const char *text, qap_error *error) {
    const Evidence seen = evidence_of(grid, column);
    grid->decimal_mark = (char)(seen.certain ? seen.certain : grid->reader->decimal_mark);
    if (grid->decimal_mark)
        return true;
    const char *remedy = grid->has_unlike_columns
                             ? "save without separators, or add a fourth decimal"
                             : "say which with --decimal-mark point or comma (decimal_mark in a spec)";
    grid->decimal_mark = likelier_mark(seen, cell_marks(text).lone, grid->delimiter);
    /* Between commas or spaces, programs write a decimal point and no separators. Only a spreadsheet may not.
     */
    if (seen.has_lone_point && strchr(", ", grid->delimiter)) {
        const bool has_hundreds = seen.largest_plain >= 100 && seen.largest_plain < 1000;
        grid->decimal_mark = has_hundreds && seen.some_end_in_zero ? 0 : '.';
        if (!has_hundreds && !(seen.has_plain && seen.some_end_in_zero))
            return true;
    }
    if (!grid->decimal_mark)
        return grid_mistake(grid, row, column, error,
                            "'%s' may have a decimal mark or a thousands separator; %s", text, remedy);
    grid_warn(grid, row, column,
              "'%s' is read as %g, but may have a decimal mark or a thousands separator; %s", text,
              cell_number(text, grid->decimal_mark).real, remedy);
    return true;
}

bool grid_number(Grid *grid, int row, int column, const char *text, LoneMark meaning, Number *number,
                 qap_error *error) {
    const CellMarks marks = cell_marks(text);
    char mark = 0;
    if (marks.decimal && grid->has_unlike_columns)
        mark = marks.decimal;
    else if (marks.decimal && !grid->decimal_mark)
        grid->decimal_mark = marks.decimal;
    else if (marks.lone && meaning == MARK_IS_DECIMAL)
        mark = marks.lone;
    /* Even a whole number may be saved with three decimals. */
    else if (marks.lone && meaning == MARK_GROUPS && cell_number(text, marks.lone).kind != NUMBER_WHOLE)
        mark = other_mark(marks.lone);
    else if (marks.lone && !grid->decimal_mark && !settle_mark(grid, row, column, text, error))
        return false;
    *number = cell_number(text, (char)(mark ? mark : grid->decimal_mark));
    if (number->kind != NUMBER_INVALID && isfinite(number->real))
        return true;
    if (*text && !text[1] && strchr("AEIOUX", *text))
        return grid_mistake(
            grid, row, column, error,
            "'%s' is not a number; if it is a closeness rating, write the weight of each letter in its place",
            text);
    return grid_mistake(grid, row, column, error, "'%.40s' is not a number like the others; correct the cell",
                        text);
}

static bool is_struck_out(const Grid *grid, int row, int column) {
    if (!cell_is_cross(grid_cell(grid, row, column)) || grid->columns.second_label != ABSENT)
        return false;
    const char *name = grid_cell(grid, row, LABEL);
    return row == column || (*name && strcmp(name, grid_cell(grid, LABEL, column)) == 0);
}

bool grid_numbers(Grid *grid, int *wanted, qap_matrix *numbers, qap_error *error) {
    const int width = grid->columns.count;
    const int count = grid->rows.count * width;
    int64_t *values = NEW(grid->arena, int64_t, count);
    int *places = NEW(grid->arena, int, count);
    int decimals = 0;
    double largest = 0;
    for (int at = 0; at < count; at++) {
        const char *text = grid_cell(grid, at / width, at % width);
        Number number;
        if (cell_is_blank(text) || is_struck_out(grid, at / width, at % width))
            continue;
        if (!grid_number(grid, at / width, at % width, text, MARK_IN_DOUBT, &number, error))
            return false;
        if (number.kind == NUMBER_TOO_LARGE)
            return grid_mistake(grid, at / width, at % width, error,
                                "'%.40s' would overflow 64 bits; scale the table down", text);
        values[at] = number.digits;
        places[at] = number.places;
        decimals = MAX(decimals, number.places);
        /* The rows of a list may add up. */
        largest = width == 1 ? largest + fabs(number.real) : fmax(largest, fabs(number.real));
    }
    *wanted = MIN(*wanted, decimals);
    decimals = MIN(*wanted, MOST_PLACES);
    for (int64_t scaled = 0;
         decimals > 0 && scale_up(1, decimals, &scaled) && largest * (double)scaled >= 0x1p62;)
        decimals--;
    for (int at = 0; at < count; at++)
        number_in_units((Number){.digits = values[at], .places = places[at]}, decimals, &values[at]);
    *numbers = (qap_matrix){values, decimals};
    return true;
}
