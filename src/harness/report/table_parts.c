#include "report/table_parts.h"

#include <string.h>

static int width_of_column(const Table *table, int column, const PageSize *page) {
    int width = page->width_of(table->columns.items[column]);
    int mark = 0;
    for (int row = 0; row < table_rows(table); row++) {
        const Field *field = &table_row(table, row)[column];
        width = MAX(width, page->width_of(field->text));
        if (field->mark)
            mark = page->width_of("+");
    }
    return width + mark + page->column_gap;
}

static int width_of_span(const Table *table, int first, const PageSize *page) {
    int width = 0;
    for (int column = first; column < first + table_span(table, first); column++)
        width += width_of_column(table, column, page);
    return MAX(width, page->width_of(table->headings.items[first]) + page->column_gap);
}

static int end_of_cut_span(const Table *table, int first, int room, const PageSize *page) {
    const int span_end = first + table_span(table, first);
    int end = first + 1;
    room -= width_of_column(table, first, page);
    while (end < span_end && room >= width_of_column(table, end, page))
        room -= width_of_column(table, end++, page);
    return end;
}

/* The column after the last one that fits; at least one is taken. */
static int end_of_part(const Table *table, int first, int room, const PageSize *page) {
    int end = first;
    for (int left = room; end < table->columns.count; end += table_span(table, end)) {
        left -= width_of_span(table, end, page);
        if (left < 0 && end > first)
            break;
        if (left < 0 && page->is_strict)
            return end_of_cut_span(table, first, room, page);
    }
    return end;
}

bool table_repeats(const Table *table, int row, int column) {
    for (int i = 0; row > 0 && i <= column; i++)
        if (strcmp(table_row(table, row)[i].text, table_row(table, row - 1)[i].text) != 0)
            return false;
    return row > 0;
}

bool table_starts_group(const Table *table, int row) {
    const int name = MAX(table_span(table, 0) - 2, 0);
    return table_repeats(table, row - 1, name) && !table_repeats(table, row, name);
}

static int lines_of_row(const Table *table, int row) {
    int most = 1;
    for (int column = 0; column < table_span(table, 0); column++) {
        if (table_repeats(table, row, column))
            continue;
        int lines = 1;
        for (const char *at = table_row(table, row)[column].text; (at = strchr(at, '\n')); at++)
            lines++;
        most = MAX(most, lines);
    }
    return most;
}

int table_lines(const Table *table, int first, int end) {
    int lines = 0;
    for (int row = first; row < end; row++)
        lines += lines_of_row(table, row);
    return lines;
}

/* After a row of averages, or between groups. */
static bool is_good_break(const Table *table, int end) {
    if (table_row(table, end - 1)->is_summary)
        return !table_row(table, end)->is_summary;
    return table_starts_group(table, end);
}

/* Parts of equal length, which end at a good break if one is near. */
static int end_of_rows(const Table *table, int first, int lines_left, int most) {
    if (lines_left <= most)
        return table_rows(table);
    const int parts = (lines_left + most - 1) / most;
    const int even_lines = (lines_left + parts - 1) / parts;
    int even_end = first + 1;
    int lines = 0;
    for (int end = first + 1; end < table_rows(table); end++) {
        lines += lines_of_row(table, end - 1);
        if (lines > most)
            break;
        if (lines >= even_lines && is_good_break(table, end))
            return end;
        if (lines <= even_lines)
            even_end = end;
    }
    if (even_end > first + 1 && is_good_break(table, even_end - 1))
        return even_end - 1;
    return even_end;
}

typedef struct {
    int first, end;
} Stretch;

static Table cut_out(const Table *table, Stretch rows, Stretch columns) {
    Arena *arena = table->arena;
    const Stretch kept[] = {{0, table_span(table, 0)}, columns};
    Table part = {.arena = arena, .legend = table->legend};
    for (int i = 0; i < COUNT_OF(kept); i++) {
        for (int column = kept[i].first; column < kept[i].end; column++) {
            strings_add(arena, &part.columns, table->columns.items[column]);
            strings_add(arena, &part.headings, table->headings.items[column]);
        }
    }
    table_reserve(&part, rows.end - rows.first);
    for (int row = rows.first; row < rows.end; row++)
        for (int i = 0; i < COUNT_OF(kept); i++)
            for (int column = kept[i].first; column < kept[i].end; column++)
                *PUSH(arena, part.fields) = table_row(table, row)[column];
    return part;
}

TableParts table_parts(const Table *table, PageSize page) {
    TableParts parts = {0};
    const int room = page.width + page.column_gap - width_of_span(table, 0, &page);
    for (Stretch columns = {table_span(table, 0), 0}; columns.first < table->columns.count;
         columns.first = columns.end) {
        columns.end = end_of_part(table, columns.first, room, &page);
        int lines_left = table_lines(table, 0, table_rows(table));
        for (Stretch rows = {0, 0}; rows.first < table_rows(table); rows.first = rows.end) {
            rows.end = end_of_rows(table, rows.first, lines_left, page.rows);
            lines_left -= table_lines(table, rows.first, rows.end);
            *PUSH(table->arena, parts) = cut_out(table, rows, columns);
        }
    }
    return parts;
}
