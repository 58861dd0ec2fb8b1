/* Tables with a row for each item: lists of amounts, and coordinates. */
#include "layout/entries.h"

#include "base/words.h"
#include "system/cell_number.h"

enum { LIST_WIDTH = 3 };

typedef struct {
    int from, to, amount;
    int first_row;
} ListColumns;

static bool columns_by_heading(const Grid *grid, TableShape shape, ListColumns *columns) {
    static const char *const froms[][5] = {{"from", "source", "origin", NULL},
                                           {"firm", "facility", "department", NULL}};
    static const char *const tos[][5] = {{"to", "target", "destination", NULL},
                                         {"site", "location", "room", NULL}};

    *columns = (ListColumns){grid_heading(grid, froms[shape]), grid_heading(grid, tos[shape]), -1, 1};
    if (columns->from < 0 || columns->to < 0)
        return false;
    if (grid->width == LIST_WIDTH)
        columns->amount = 0 + 1 + 2 - columns->from - columns->to;
    /* A matrix whose firms have such names repeats them in its first column. */
    const bool names_rows = grid->rows.count > 1 && same_word(grid_cell(grid, 1, 0), grid_cell(grid, 0, 1));
    return !names_rows || columns->from == 0 || columns->to == 0;
}

/* A first row of entries with a slip in its number must not pass for a header. */
static bool starts_with_header(const Grid *grid) {
    const char *amount = grid_cell(grid, 0, 2);
    if (!cell_is_text(amount) || is_digit(*amount))
        return false;
    for (int row = 1; row < grid->rows.count; row++)
        for (int column = 0; column < 2; column++)
            if (same_word(grid_cell(grid, 0, column), grid_cell(grid, row, 0)) ||
                same_word(grid_cell(grid, 0, column), grid_cell(grid, row, 1)))
                return false;
    return true;
}

/* Among several columns, the table's own word comes first. Vaguer ones count only if just one is there. */
static int amount_column(const Grid *grid, const char *own_word) {
    static const char *const vague[] = {"weight", "value", "quantity", "volume", "trips"};
    int column = grid_heading(grid, (const char *[]){own_word, NULL});
    if (column < 0)
        column = grid_heading(grid, (const char *[]){"amount", NULL});
    if (column >= 0)
        return column;
    for (int i = 0; i < COUNT_OF(vague); i++) {
        const int found = grid_heading(grid, (const char *[]){vague[i], NULL});
        if (found >= 0 && column >= 0)
            return -1;
        column = MAX(column, found);
    }
    return column;
}

/* Under any other header, or none, a list shows by the names in its second column. */
static bool columns_by_content(const Grid *grid, ListColumns *columns) {
    *columns = (ListColumns){0, 1, 2, starts_with_header(grid)};
    if (grid->width != LIST_WIDTH || columns->first_row == grid->rows.count)
        return false;
    for (int row = columns->first_row; row < grid->rows.count; row++)
        if (!cell_is_text(grid_cell(grid, row, 1)))
            return false;
    return true;
}

static bool find_columns(const Grid *grid, TableShape shape, ListColumns *columns) {
    return columns_by_heading(grid, shape, columns) || columns_by_content(grid, columns);
}

bool grid_is_list(const Grid *grid, TableShape shape) {
    ListColumns columns;
    return find_columns(grid, shape, &columns);
}

bool entries_of_list(const Grid *grid, TableShape shape, const char *own_word, TableEntries *entries,
                     qap_error *error) {
    *entries = (TableEntries){.grid = *grid, .is_list = true};
    ListColumns columns;
    find_columns(grid, shape, &columns);
    if (columns.amount < 0)
        columns.amount = amount_column(grid, own_word);
    if (columns.amount < 0)
        return grid_mistake(grid, 0, 0, error, "the list needs a column called amount");
    for (int row = columns.first_row; row < grid->rows.count; row++) {
        if (!grid_check_row(grid, row, MAX(columns.amount, MAX(columns.from, columns.to)), error))
            return false;
        if (!entries_add_name(grid, row, columns.from, &entries->row_names, error))
            return false;
        if (!entries_add_name(grid, row, columns.to, &entries->column_names, error))
            return false;
        entries_add(entries, (TableEntry){entries->rows++, entries->columns++, row, columns.amount});
    }
    if (entries->rows == 0)
        return bad_input(error, "%s has a header but no rows", grid->path);
    return true;
}

static const char *const X[] = {"x", "easting", NULL};
static const char *const Y[] = {"y", "northing", NULL};

bool grid_is_points(const Grid *grid) {
    if (grid_heading(grid, X) < 0 || grid_heading(grid, Y) < 0)
        return false;
    /* A matrix may have sites called x and y. */
    int matches = 0;
    for (int row = 1; row < grid->rows.count; row++)
        matches += word_index(grid_cell(grid, row, 0), X) >= 0 || word_index(grid_cell(grid, row, 0), Y) >= 0;
    return matches < 2 || grid->rows.count != grid->width;
}

typedef struct {
    int name; /* -1 for none */
    int x, y;
    int first_row;
} PointColumns;

static bool find_point_columns(const Grid *grid, PointColumns *columns, qap_error *error) {
    static const char *const names[] = {"name", "site", "location", "room", NULL};
    static const char *const heights[] = {"z", NULL};
    *columns = (PointColumns){grid_heading(grid, names), grid_heading(grid, X), grid_heading(grid, Y), 1};
    if (grid_heading(grid, heights) >= 0)
        return grid_mistake(grid, 0, grid_heading(grid, heights), error,
                            "coordinates are x and y; for three dimensions give a table of distances");
    if (columns->x < 0 || columns->y < 0) {
        if (grid->width < 2 || grid->width > LIST_WIDTH)
            return grid_mistake(grid, 0, 0, error, "coordinates need the columns name, x and y");
        const int x = grid->width - 2;
        const bool has_words = cell_is_text(grid_cell(grid, 0, x)) && cell_is_text(grid_cell(grid, 0, x + 1));
        const bool has_empty_corner = x > 0 && !*grid_cell(grid, 0, 0);
        *columns = (PointColumns){x - 1, x, x + 1, has_words || has_empty_corner};
    }
    /* Numbers are names only in the first column; elsewhere they may be areas or rents. */
    for (int column = 0; columns->name < 0 && column < grid->width; column++) {
        if (column == columns->x || column == columns->y)
            continue;
        if (column == 0 || cell_is_text(grid_cell(grid, grid->rows.count - 1, column)))
            columns->name = column;
    }
    return true;
}

bool entries_of_points(const Grid *grid, TableEntries *entries, qap_error *error) {
    *entries = (TableEntries){.grid = *grid, .columns = 2};
    PointColumns columns;
    if (!find_point_columns(grid, &columns, error))
        return false;
    for (int row = columns.first_row; row < grid->rows.count; row++) {
        if (!grid_check_row(grid, row, MAX(columns.name, MAX(columns.x, columns.y)), error))
            return false;
        if (columns.name >= 0 && !entries_add_name(grid, row, columns.name, &entries->row_names, error))
            return false;
        entries_add(entries, (TableEntry){entries->rows, 0, row, columns.x});
        entries_add(entries, (TableEntry){entries->rows, 1, row, columns.y});
        entries->rows++;
        if (entries->filled.count != 2 * entries->rows)
            return grid_mistake(grid, row, columns.x, error, "a site needs both x and y");
    }
    if (entries->rows == 0)
        return bad_input(error, "%s has a header but no rows", grid->path);
    return true;
}
