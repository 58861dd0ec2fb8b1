#include "report/table_parts.h"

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

/* The column after the last one that fits; at least one span is taken. */
static int end_of_part(const Table *table, int first, int room, const PageSize *page) {
    int end = first;
    while (end < table->columns.count) {
        room -= width_of_span(table, end, page);
        if (room < 0 && end > first)
            break;
        end += table_span(table, end);
    }
    return end;
}

/* Parts of equal length, which end after a row of averages if one is near. */
static int end_of_rows(const Table *table, int first, int most) {
    const int left = table_rows(table) - first;
    if (left <= most)
        return table_rows(table);
    const int parts = (left + most - 1) / most;
    const int even = first + (left + parts - 1) / parts;
    for (int end = even; end <= first + most; end++)
        if (table_row(table, end - 1)->is_summary && !table_row(table, end)->is_summary)
            return end;
    return even;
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
        for (Stretch rows = {0, 0}; rows.first < table_rows(table); rows.first = rows.end) {
            rows.end = end_of_rows(table, rows.first, page.rows);
            *PUSH(table->arena, parts) = cut_out(table, rows, columns);
        }
    }
    return parts;
}
