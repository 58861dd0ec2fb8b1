#include "layout/matrices.h"

#include "base/words.h"
#include "layout/triangles.h"
#include "system/cell_number.h"
#include "system/message.h"

#include <string.h>

/* Further ones are the noise of floating point, such as 5.6e-17 for 0. */
enum { MOST_COORDINATE_DECIMALS = 9 };

static bool read_entries(const Grid *grid, TableShape shape, const char *own_word, TableEntries *entries,
                         qap_error *error) {
    if (grid_is_list(grid, shape))
        return entries_of_list(grid, shape, own_word, entries, error);
    return entries_of_matrix(grid, shape, entries, error);
}

/* The rows or the columns of a table, and what they stand for. */
typedef struct {
    const char *line; /* "row" or "column" */
    const Strings *written;
    int count;
    const char *what;
    const Names *names;
    int *positions; /* in the names */
} Edge;

static bool match_by_order(const TableEntries *entries, Edge *edge, qap_error *error) {
    edge->positions = edge->names->as_written;
    if (edge->count == edge->names->sorted.count)
        return true;
    return bad_input(error, "%s has %d %ss, but there are %d %ss", entries->grid.path, edge->count,
                     edge->line, edge->names->sorted.count, edge->what);
}

/* In a matrix each name comes once; `may_lack` of them need not come at all. */
static bool match(const TableEntries *entries, Edge *edge, int may_lack, qap_error *error) {
    if (edge->written->count == 0)
        return match_by_order(entries, edge, error);
    const char *path = entries->grid.path;
    const Strings *names = &edge->names->sorted;
    edge->positions = NEW(entries->grid.arena, int, edge->count);
    bool *is_seen = NEW(entries->grid.arena, bool, names->count);
    for (int i = 0; i < edge->count; i++) {
        const char *name = edge->written->items[i];
        if (!names_require(edge->names, edge->what, name, &edge->positions[i], error))
            return add_context(error, "%s, %s %d of the table: ", path, entries->is_list ? "row" : edge->line,
                               i + 1);
        if (is_seen[edge->positions[i]] && !entries->is_list)
            return bad_input(error, "%s has two %ss called '%s'", path, edge->line, name);
        is_seen[edge->positions[i]] = true;
    }
    for (int i = 0; !entries->is_list && i < names->count; i++)
        if (!is_seen[i] && may_lack-- == 0)
            return bad_input(error, "%s has no %s for the %s '%s'", path, edge->line, edge->what,
                             names->items[i]);
    return true;
}

/* An amount that comes twice is added up. A distance must be the same both times. */
static bool fill(const TableEntries *entries, const Edge *rows, const Edge *columns, bool adds_up,
                 int most_decimals, Filling *filling, qap_error *error) {
    qap_matrix numbers;
    if (!entries_numbers(entries, most_decimals, &numbers, error))
        return false;
    Arena *arena = entries->grid.arena;
    const int width = columns->names->sorted.count;
    const int size = rows->names->sorted.count * width;
    *filling = (Filling){NEW(arena, int64_t, size), NEW(arena, bool, size), numbers.decimals};
    FOR_EACH (entry, entries->filled) {
        const int64_t number = numbers.entries[entry - entries->filled.items];
        const int at = rows->positions[entry->from] * width + columns->positions[entry->to];
        int64_t *value = &filling->values[at];
        if (!adds_up && filling->is_given[at] && *value != number)
            return grid_mistake(&entries->grid, entry->row, entry->column, error,
                                "an earlier row gives this pair another value; keep one");
        if (__builtin_add_overflow(adds_up ? *value : 0, number, value))
            return grid_mistake(&entries->grid, entry->row, entry->column, error,
                                "the sum for this pair would overflow 64 bits");
        filling->is_given[at] = true;
    }
    return true;
}

static bool is_shifted_by_one(const Strings *early, const Strings *late) {
    if (early->count < 2 || early->count != late->count)
        return false;
    for (int i = 1; i < early->count; i++)
        if (strcmp(early->items[i], late->items[i - 1]) != 0)
            return false;
    return strings_find(early, late->items[late->count - 1]) < 0;
}

/* A triangle is often printed without its empty row and column. */
static bool is_clipped_triangle(const TableEntries *entries) {
    return is_shifted_by_one(&entries->row_names, &entries->column_names) ||
           is_shifted_by_one(&entries->column_names, &entries->row_names);
}

static Names names_of_square(const TableEntries *entries) {
    Arena *arena = entries->grid.arena;
    const Strings *first = &entries->row_names;
    const Strings *second = &entries->column_names;
    if (first->count == 0 || is_shifted_by_one(second, first)) {
        first = &entries->column_names;
        second = &entries->row_names;
    }
    if (first->count == 0)
        return names_numbered(arena, entries->rows);
    if (!entries->is_list && !is_clipped_triangle(entries))
        return names_from(arena, second->count > first->count ? second : first);
    Strings all = {0};
    for (int i = 0; i < first->count; i++) {
        strings_add(arena, &all, first->items[i]);
        strings_add(arena, &all, second->items[i]);
    }
    return names_from(arena, &all);
}

/* The same name in another letter case, or without the .0 that pandas gives a number. */
static int lookalike_of(Arena *arena, const Strings *sorted, int index) {
    const char *name = sorted->items[index];
    const char *point = strrchr(name, '.');
    if (point && strcmp(point, ".0") == 0)
        name = string_copy(arena, name, (size_t)(point - name));
    const int first = word_index(name, sorted->items);
    return first == index ? NO_NAME : first;
}

static bool check_names(const Grid *grid, const Names *names, qap_error *error) {
    const char *path = grid->path;
    const Strings *sorted = &names->sorted;
    if (sorted->count > QAP_MAX_SIZE)
        return bad_input(error, "%s has %d names, and the limit is %d", path, sorted->count, QAP_MAX_SIZE);
    for (int i = 0; i < sorted->count; i++) {
        const int first = lookalike_of(grid->arena, sorted, i);
        if (first != NO_NAME)
            message_warn("%s: '%s' and '%s' count as two names", path, sorted->items[first],
                         sorted->items[i]);
    }
    return true;
}

bool matrix_of_grid(const Grid *grid, MatrixKind kind, int most_decimals, NamedMatrix *square,
                    qap_error *error) {
    TableEntries entries;
    if (!read_entries(grid, TABLE_SQUARE, kind == MATRIX_OF_FLOWS ? "flow" : "distance", &entries, error))
        return false;
    square->names = names_of_square(&entries);
    if (!check_names(grid, &square->names, error))
        return false;
    const char *what = kind == MATRIX_OF_FLOWS ? "firm" : "site";
    Edge rows = {"row", &entries.row_names, entries.rows, what, &square->names, NULL};
    Edge columns = {"column", &entries.column_names, entries.columns, what, &square->names, NULL};
    const int may_lack = is_clipped_triangle(&entries);
    if (!match(&entries, &rows, may_lack, error) || !match(&entries, &columns, may_lack, error))
        return false;
    Filling filling;
    if (!fill(&entries, &rows, &columns, kind == MATRIX_OF_FLOWS, most_decimals, &filling, error))
        return false;
    square->matrix = (qap_matrix){filling.values, filling.decimals};
    if (kind == MATRIX_OF_FLOWS)
        return complete_flows(&entries, &square->names, &filling, error);
    return complete_distances(&entries, &square->names, &filling, error);
}

bool points_of_grid(const Grid *grid, NamedMatrix *points, qap_error *error) {
    TableEntries entries;
    if (!entries_of_points(grid, &entries, error))
        return false;
    points->names = entries.row_names.count ? names_from(grid->arena, &entries.row_names)
                                            : names_numbered(grid->arena, entries.rows);
    if (!check_names(grid, &points->names, error))
        return false;
    const Names axes = names_numbered(grid->arena, 2);
    Edge rows = {"row", &entries.row_names, entries.rows, "site", &points->names, NULL};
    const Edge columns = {.names = &axes, .positions = axes.as_written};
    Filling filling;
    if (!match(&entries, &rows, 0, error) ||
        !fill(&entries, &rows, &columns, false, MOST_COORDINATE_DECIMALS, &filling, error))
        return false;
    points->matrix = (qap_matrix){filling.values, filling.decimals};
    return true;
}

static bool has_sites_for_rows(const TableEntries *entries, const Names *firms, const Names *sites) {
    if (entries->row_names.count == 0 || entries->column_names.count == 0)
        return false;
    const char *first = entries->row_names.items[0];
    return names_find(firms, first) == NO_NAME && names_find(sites, first) != NO_NAME;
}

static void transpose(TableEntries *entries) {
    const TableEntries before = *entries;
    entries->row_names = before.column_names;
    entries->column_names = before.row_names;
    entries->rows = before.columns;
    entries->columns = before.rows;
    FOR_EACH (entry, entries->filled)
        *entry = (TableEntry){entry->to, entry->from, entry->row, entry->column};
}

/* Beside numbers, only the firms and sites tell a caption from a name, and an empty corner from a zero. */
static void settle_corner(const Grid *grid, const Names *firms, const Names *sites) {
    if (grid_is_list(grid, TABLE_OBLONG) || grid->rows.items[0].fields.count <= grid->left)
        return;
    const char **corner = &grid->rows.items[0].fields.items[grid->left];
    const char *name = name_of_cell(grid->arena, *corner);
    const bool is_known = names_find(firms, name) != NO_NAME || names_find(sites, name) != NO_NAME;
    const bool has_no_room_for_names =
        grid->rows.count <= firms->sorted.count && !cell_is_text(grid_cell(grid, 0, 1));
    if (cell_is_text(name) && !is_known)
        *corner = "";
    else if (!*name && has_no_room_for_names && grid->width <= sites->sorted.count)
        *corner = "0";
}

bool linear_of_grid(const Grid *grid, const Names *firms, const Names *sites, qap_matrix *linear,
                    qap_error *error) {
    TableEntries entries;
    settle_corner(grid, firms, sites);
    if (!read_entries(grid, TABLE_OBLONG, "cost", &entries, error))
        return false;
    const bool is_transposed = has_sites_for_rows(&entries, firms, sites);
    if (is_transposed)
        transpose(&entries);
    Edge rows = {is_transposed ? "column" : "row", &entries.row_names, entries.rows, "firm", firms, NULL};
    Edge columns = {
        is_transposed ? "row" : "column", &entries.column_names, entries.columns, "site", sites, NULL};
    if (!match(&entries, &rows, 0, error) || !match(&entries, &columns, 0, error))
        return false;
    Filling filling;
    if (!fill(&entries, &rows, &columns, false, ALL_DECIMALS, &filling, error))
        return false;
    *linear = (qap_matrix){filling.values, filling.decimals};
    return true;
}
