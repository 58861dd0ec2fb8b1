#include "report/table.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MOST_RESERVED = 1 << 26, GAP_DECIMALS = 3, P_DIGITS = 2, SMALL_COST = 10000 };
static const double SMALLEST_SHOWN_GAP = 0.0005;

enum { EXACT_DECIMALS = 4, EXACT_GAP_DECIMALS = 6 };

Table table_with(Arena *arena, const char *columns) {
    return (Table){.arena = arena, .columns = strings_split(arena, columns, ",")};
}

void table_reserve(Table *table, int rows) {
    table->fields.capacity = (int)MIN((int64_t)MAX(rows, 1) * table->columns.count, MOST_RESERVED);
    table->fields.items = NEW(table->arena, Field, table->fields.capacity);
}

void table_text(Table *table, const char *text) {
    *PUSH(table->arena, table->fields) = (Field){.text = text};
}

void table_variant(Table *table, const Plan *plan, int variant) {
    table->plan = plan;
    *PUSH(table->arena, table->fields) =
        (Field){.text = plan->variants.items[variant].label, .variant = variant + 1};
}

Field *table_number(Table *table, const char *text) {
    Field *field = PUSH(table->arena, table->fields);
    *field = (Field){.text = text, .numeric = true};
    return field;
}

void table_whole(Table *table, int64_t value) {
    table_number(table, string_format(table->arena, "%" PRId64, value));
}

int table_rows(const Table *table) {
    return table->columns.count ? table->fields.count / table->columns.count : 0;
}

const Field *table_row(const Table *table, int row) {
    return table->fields.items + row * table->columns.count;
}

bool table_column_is_numeric(const Table *table, int column) {
    return table_rows(table) > 0 && table_row(table, 0)[column].numeric;
}

Table table_select(const Table *table, const char *columns) {
    Table selected = table_with(table->arena, columns);
    int *sources = NEW(table->arena, int, selected.columns.count);
    for (int i = 0; i < selected.columns.count; i++) {
        char *heading = (char *)selected.columns.items[i];
        sources[i] = strings_find(&table->columns, strsep(&heading, "="));
        if (heading)
            selected.columns.items[i] = heading;
    }
    const int rows = MIN(table_rows(table), MOST_ROWS_FOR_READERS);
    selected.rows_left_out = table_rows(table) + table->rows_left_out - rows;
    for (int row = 0; row < rows; row++)
        for (int i = 0; i < selected.columns.count; i++)
            *PUSH(table->arena, selected.fields) = table_row(table, row)[sources[i]];
    return selected;
}

const char *fixed_text(Arena *arena, long double value, int decimals) {
    if (!isfinite(value))
        return "";
    const char *text = string_format(arena, "%.*Lf", decimals, value);
    return text + (*text == '-' && !strpbrk(text, "123456789"));
}

const char *trimmed_text(Arena *arena, long double value, int decimals) {
    if (fabsl(value) < 0x1p63L && value == (long double)(int64_t)value)
        return string_format(arena, "%" PRId64, (int64_t)value);
    const char *text = fixed_text(arena, value, decimals);
    size_t length = strlen(text);
    while (length > 0 && memchr(text, '.', length) && strchr("0.", text[length - 1]))
        length--;
    return string_copy(arena, text, length);
}

const char *significant_text(Arena *arena, double value, int digits) {
    return isfinite(value) ? string_format(arena, "%.*g", digits, value) : "";
}

const char *gap_text(Arena *arena, double gap) {
    if (gap == 0)
        return "0";
    if (gap > 0 && gap < SMALLEST_SHOWN_GAP)
        return "<0.001";
    return fixed_text(arena, gap, GAP_DECIMALS);
}

const char *exact_cost_text(Arena *arena, CostUnit unit, long double cost) {
    return trimmed_text(arena, cost_as_figure(unit, cost), unit.decimals + EXACT_DECIMALS);
}

const char *rounded_cost_text(Arena *arena, CostUnit unit, long double cost) {
    return trimmed_text(arena, cost_as_figure(unit, cost), unit.decimals + (fabsl(cost) < SMALL_COST));
}

void table_cost(Table *table, CostUnit unit, int64_t cost) {
    table_number(table, string_format(table->arena, "%s", cost_text(unit, cost).text));
}

void table_gap(Table *table, double gap) {
    table_number(table, fixed_text(table->arena, gap, EXACT_GAP_DECIMALS));
}

static const char *rounded(Arena *arena, const char *text, Rounding rounding) {
    const Number number = number_parse(text);
    if (rounding == AS_P_VALUE)
        return significant_text(arena, number.real, P_DIGITS);
    if (rounding == AS_GAP)
        return number.real == 0 ? "0" : fixed_text(arena, number.real, GAP_DECIMALS);
    if (number.kind == NUMBER_WHOLE)
        return text;
    if (fabs(number.real) < 1)
        return significant_text(arena, number.real, P_DIGITS);
    return rounded_cost_text(arena, (CostUnit){0}, number.real);
}

void table_round(Table *table, const char *columns, Rounding rounding) {
    const Strings names = strings_split(table->arena, columns, ",");
    FOR_EACH (name, names) {
        const int column = strings_find(&table->columns, *name);
        for (int row = 0; row < table_rows(table); row++) {
            Field *field = &table->fields.items[row * table->columns.count + column];
            if (*field->text)
                field->text = rounded(table->arena, field->text, rounding);
        }
    }
}

int table_span(const Table *table, int column) {
    int span = 1;
    while (column + span < table->headings.count &&
           table->headings.items[column + span] == table->headings.items[column])
        span++;
    return span;
}
