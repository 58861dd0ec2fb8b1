/* A matrix may have names on its rows, on its columns, on both or on neither, and they may be numbers. */
#include "layout/forms.h"
#include "system/cell_number.h"

#include <math.h>
#include <string.h>

/* Whether a block of the file that starts at this row could be the matrix. */
static bool is_block(const Grid *block, const Grid *grid, bool needs_zeros) {
    for (int row = 0; row < block->rows.count; row++) {
        const bool is_new = block->rows.at[row] < grid->rows.at[0] ||
                            block->rows.at[row] > grid->rows.at[grid->rows.count - 1];
        if (grid->columns.label != ABSENT ? !*grid_cell(block, row, LABEL)
                                          : is_new && census_of(grid_row(block, row)).words > 0)
            return false;
        /* A row above a whole square is a title, unless the square has left room for it. */
        if (grid->columns.label != ABSENT && grid->rows.count == grid->columns.count &&
            cell_is_number(grid_cell(block, row, row)))
            return false;
    }
    return !needs_zeros || diagonal_is_zero(block, 0, 0);
}

/* Gives how many blocks fit, and takes the last. */
static int widen(Grid *grid, int rows, int first_column, int columns, bool needs_zeros) {
    const int last = grid->rows.at[grid->rows.count - 1];
    const int highest = MAX(MAX(last - rows + 1, grid->rows.label + 1), 0);
    if (MAX(rows, columns) > QAP_MAX_SIZE ||
        first_column + columns <= grid->columns.at[grid->columns.count - 1] ||
        first_column > grid->columns.at[0])
        return 0;
    const Grid narrow = *grid;
    int fits = 0;
    Grid block = *grid;
    block.columns = axis_range(grid->arena, first_column, columns, grid->columns.label);
    for (int first = highest;
         first <= narrow.rows.at[0] && first < highest + GRID_MOST_TITLES && first + rows <= grid->file.count;
         first++) {
        block.rows = axis_range(grid->arena, first, rows, grid->rows.label);
        if (is_block(&block, &narrow, needs_zeros)) {
            *grid = block;
            fits++;
        }
    }
    return fits;
}

/* Where names do not hold it in place, a row or column of empty cells is one of zeros, and a name without
 * entries may have passed for a title.  */
bool restore_empty_lines(Grid *grid, Sides sides, Subject subject) {
    const int rows = grid->rows.count;
    const bool is_square = rows == grid->columns.count;
    const int first = sides.top ? grid->columns.at[0] : MAX(grid->columns.label + 1, 0);
    const int size =
        sides.top ? grid->columns.count : grid->file.items[grid->rows.at[rows - 1]].fields.count - first;
    if (subject.firms) {
        const int firms = subject.firms->sorted.count;
        const bool lacks_lines =
            size == subject.sites->sorted.count && (rows < firms || grid->columns.count < size);
        return !lacks_lines || widen(grid, firms, first, size, false) < 2;
    }
    const bool is_whole = is_square && diagonal_is_zero(grid, 0, 0);
    if ((is_square && sides.top) || (is_whole && (size == rows || (!sides.left && *grid_cell(grid, 0, 0)))))
        return true;
    const Strings names = grid_column(grid, LABEL);
    const bool fills_file = !sides.left && size == grid->file.count - MAX(grid->rows.label + 1, 0);
    int fits = widen(grid, size, first, size, !fills_file);
    if (fits == 0 && !is_whole && (census_of(names).words > 0 || is_index(names)))
        fits = widen(grid, size + 1, first, size + 1, true);
    return fits < 2;
}

void take_labels(Grid *grid, Sides sides) {
    if (sides.top)
        axis_take_label(&grid->rows, 0);
    if (sides.left)
        axis_take_label(&grid->columns, 0);
}

/* Whether names on one side, or on none, would leave a square with a diagonal of zeros. */
static bool leaves_square(Grid grid, Sides sides) {
    if (sides.top && !could_be_names(grid.arena, grid_row(&grid, 0)))
        return false;
    if (sides.left && !could_be_names(grid.arena, grid_column(&grid, 0)))
        return false;
    take_labels(&grid, sides);
    if (grid.rows.count < 1 || grid.columns.count < 1)
        return false;
    restore_empty_lines(&grid, sides, (Subject){0});
    return grid.rows.count == grid.columns.count && diagonal_is_zero(&grid, 0, 0);
}

/* The first row and column, without the corner. */
typedef struct {
    const char *corner;
    Strings top, side;
    Sides words;
    bool could_be_names;
    int shared;
} Edges;

static Edges edges_of(const Grid *grid) {
    Edges edges = {grid_cell(grid, 0, 0), past_first(grid_row(grid, 0)), past_first(grid_column(grid, 0)),
                   .shared = 0};
    const Names top = names_from(grid->arena, edges.top);
    edges.words = (Sides){census_of(edges.top).words > 0, census_of(edges.side).words > 0};
    edges.could_be_names = could_be_names(grid->arena, edges.top) && could_be_names(grid->arena, edges.side);
    edges.shared = names_count_known(&top, edges.side);
    return edges;
}

static bool has_cell_unlike(const Grid *grid, bool (*is_like)(const Grid *, int, int)) {
    for (int row = 1; row < grid->rows.count; row++)
        for (int column = 1; column < grid->columns.count; column++)
            if (!is_like(grid, row, column))
                return true;
    return false;
}

static bool mirrors(const Grid *grid, int row, int column) {
    return strcmp(grid_cell(grid, row, column), grid_cell(grid, column, row)) == 0;
}

/* The distances along a corridor start with 1, 2, 3, as names do. */
static bool continues_corridor(const Grid *grid, int row, int column) {
    return strcmp(grid_cell(grid, row, column), grid_cell(grid, row - 1, column - 1)) == 0;
}

static bool is_blank_if_diagonal(const Grid *grid, int row, int column) {
    return row != column || !cell_is_number(grid_cell(grid, row, column));
}

static bool is_empty_if_zero(const Grid *grid, int row, int column) {
    return !*grid_cell(grid, row, column) || cell_is_nonzero(grid_cell(grid, row, column));
}

typedef struct {
    bool are_whole, ascend, leave_no_gap;
    bool lie_close; /* as the numbers of rooms do */
} Look;

static Look look_of(Strings cells) {
    Look look = {.are_whole = true, .ascend = true};
    double least = INFINITY;
    double most = -INFINITY;
    FOR_EACH (cell, cells) {
        const Number number = number_scan(*cell, true);
        look.are_whole &= number.kind == NUMBER_WHOLE && !(*cell)[strspn(*cell, "0123456789")];
        look.ascend &= number.real > most;
        least = fmin(least, number.real);
        most = fmax(most, number.real);
    }
    look.leave_no_gap = look.are_whole && cells.count > 2 && most - least < cells.count;
    look.lie_close = look.are_whole && cells.count > 2 && 4 * (most - least) < least;
    return look;
}

/* Under a blank corner, numbers are names where entries would take too much of a coincidence. */
static bool judge_numbers(const Grid *grid, Edges edges, bool *are_names, qap_error *error) {
    const int count = MIN(edges.top.count, edges.side.count);
    const int runs =
        count < 3 ? 0 : (counts_up_from(edges.top) != ABSENT) + (counts_up_from(edges.side) != ABSENT);
    const bool are_related = count > 0 && 2 * edges.shared >= count;
    const bool corner_stands_out = has_cell_unlike(grid, is_blank_if_diagonal);
    *are_names = edges.top.count != edges.side.count && !leaves_square(*grid, (Sides){0});
    *are_names |= corner_stands_out && (are_related || runs > 0) && (count > 1 || !*edges.corner);
    *are_names |= runs == 2 && are_related && has_cell_unlike(grid, continues_corridor);
    const Look look = look_of(edges.top);
    *are_names |= edges.shared == count && (count > 3 || look.leave_no_gap) && has_cell_unlike(grid, mirrors);
    *are_names &= edges.could_be_names;
    /* A pivot table sorts its names. */
    const Look side = look_of(edges.side);
    const bool are_sorted =
        look.are_whole && side.are_whole && look.ascend && side.ascend && has_cell_unlike(grid, mirrors);
    const bool may_be_pivot = count > 1 && (corner_stands_out || (are_sorted && !*edges.corner));
    const bool may_be_names = edges.could_be_names && (are_related || corner_stands_out || may_be_pivot) &&
                              (look.are_whole || (look.ascend && count > 2));
    if (*are_names || (runs == 0 && !may_be_names))
        return true;
    const char *doubt = "the first row and column may be names or entries; write a word in this corner for "
                        "names, or 0 for entries";
    if (may_be_names && ((!*edges.corner && edges.shared == count) || look.lie_close || may_be_pivot))
        return grid_mistake(grid, 0, 0, error, "%s", doubt);
    grid_warn(grid, 0, 0, "%s. They are read as entries", doubt);
    return true;
}

/* An empty first row or column makes a square of entries look like a smaller one with numbers for names.
 * Then the look of those numbers must agree with the shape. */
static bool judge_one_side(const Grid *grid, Sides side, Sides *sides, qap_error *error) {
    const Strings labels = side.top ? grid_row(grid, 0) : grid_column(grid, 0);
    const bool is_chosen = sides->top == side.top && sides->left == side.left;
    const bool are_surely_names = census_of(labels).words > 0 || (labels.count > 1 && is_index(labels));
    if (are_surely_names || (!is_chosen && (sides->top || sides->left)))
        return true;
    const Look look = look_of(labels);
    if (look.lie_close == is_chosen || has_cell_unlike(grid, is_empty_if_zero) ||
        !leaves_square(*grid, side) || !leaves_square(*grid, (Sides){0}))
        return true;
    *sides = (Sides){0};
    return !look.are_whole || grid_mistake(grid, 0, 0, error,
                                           "these numbers may be names, or entries beside an empty row or "
                                           "column; write 0 in the empty cells");
}

/* A side of numbers holds names if it counts up, or if the only word besides is the name of totals. */
static Sides sides_under_caption(const Grid *grid, Edges edges) {
    const Census top = census_of(edges.top);
    const Census side = census_of(edges.side);
    const bool is_numbered =
        edges.could_be_names && MIN(top.numbers, side.numbers) > 0 && top.words + side.words == 1;
    const bool has_zero_diagonal = diagonal_is_zero(grid, edges.words.top, edges.words.left);
    if (is_numbered && !has_zero_diagonal)
        return (Sides){true, true};
    const bool has_index =
        grid->rows.count == grid->columns.count && (is_index(edges.top) || is_index(edges.side));
    if (has_index || edges.words.top == edges.words.left)
        return (Sides){true, true};
    if (edges.could_be_names && !has_zero_diagonal &&
        look_of(edges.words.top ? edges.side : edges.top).are_whole)
        grid_warn(grid, 0, 0,
                  "this is read as a name, and the numbers in line with it as entries; if they are names, "
                  "empty this corner");
    return edges.words;
}

static Sides sides_under_number(const Grid *grid, Edges edges) {
    const bool is_square = grid->rows.count == grid->columns.count;
    const int count = MIN(edges.top.count, edges.side.count);
    const bool counts = is_index(edges.top) && is_index(edges.side) && edges.top.count > 2;
    if (counts && count > 3 && is_square && has_cell_unlike(grid, mirrors) && diagonal_is_zero(grid, 0, 0)) {
        grid_warn(grid, 0, 0,
                  "the first row and column are read as names; if they are entries, give the matrix names");
        return (Sides){true, true};
    }
    const bool repeat = edges.could_be_names && count > 2 && edges.shared == count &&
                        (look_of(edges.top).lie_close || has_cell_unlike(grid, mirrors));
    if ((counts || repeat) && has_cell_unlike(grid, continues_corridor))
        grid_warn(
            grid, 0, 0,
            "the first row and column are read as entries; if they are names, write a word in this corner");
    /* One word among the numbers of a square is a slip. */
    if (is_square && census_of(edges.top).words + census_of(edges.side).words == 1)
        return (Sides){0};
    return edges.words;
}

static Sides sides_under_filled_corner(const Grid *grid, Edges edges) {
    const bool is_square = grid->rows.count == grid->columns.count;
    const int count = MIN(edges.top.count, edges.side.count);
    const bool is_caption = cell_is_word(edges.corner);
    const bool are_related = edges.could_be_names && 2 * edges.shared >= count;
    const bool has_one_word = is_caption && !edges.words.top && !edges.words.left;
    if (are_related && (has_one_word || (is_caption && edges.shared > 2 && edges.shared >= count - 1)))
        return (Sides){true, true};
    const bool may_be_plain = is_square && !is_caption && !edges.words.top && !edges.words.left;
    const bool is_numbered = is_index(grid_row(grid, 0)) || is_index(grid_column(grid, 0));
    const bool is_plain =
        may_be_plain && (is_numbered ? diagonal_is_zero(grid, 0, 0) : leaves_square(*grid, (Sides){0}));
    const bool counts_on_top =
        count > 0 && grid->rows.count == grid->columns.count + 1 && is_index(grid_row(grid, 0));
    if (!is_plain && !edges.words.left && (counts_on_top || leaves_square(*grid, (Sides){.top = true})))
        return (Sides){.top = true};
    const bool may_be_left = is_caption || edges.words.left || is_numbered || grid->rows.count > 2;
    if (!is_plain && !edges.words.top && may_be_left && leaves_square(*grid, (Sides){.left = true}))
        return (Sides){.left = true};
    if (is_caption)
        return are_related ? (Sides){true, true} : sides_under_caption(grid, edges);
    return sides_under_number(grid, edges);
}

static bool are_known(Subject subject, Strings cells) {
    return 2 * count_known(subject, cells) > cells.count;
}

/* Beside numbers, only the firms and sites tell a caption from a name, and an empty corner from a zero. */
static Sides sides_of_costs(const Grid *grid, Edges edges, Subject subject) {
    const bool is_tall = grid->rows.count > subject.firms->sorted.count;
    const bool is_wide = grid->columns.count > subject.sites->sorted.count;
    const bool is_caption = !cell_is_number(edges.corner) && !is_known(subject, edges.corner);
    if (is_caption && (cell_is_word(edges.corner) || edges.words.top || edges.words.left ||
                       (edges.could_be_names && (is_tall || is_wide))))
        return (Sides){true, true};
    const Strings top = grid_row(grid, 0);
    const Strings side = grid_column(grid, 0);
    return (Sides){
        edges.words.top ||
            (is_tall && could_be_names(grid->arena, top) && (are_known(subject, top) || is_index(top))),
        edges.words.left || (is_wide && could_be_names(grid->arena, side) && are_known(subject, side))};
}

bool find_sides(const Grid *grid, Subject subject, Sides *sides, qap_error *error) {
    const Edges edges = edges_of(grid);
    const bool is_struck_out = cell_is_cross(edges.corner) && !cell_is_number(grid_cell(grid, 1, 1));
    bool are_names = true;
    if (subject.firms)
        *sides = sides_of_costs(grid, edges, subject);
    else if (!cell_is_blank(edges.corner) && !is_struck_out)
        *sides = sides_under_filled_corner(grid, edges);
    else if (!edges.words.top && !edges.words.left && !judge_numbers(grid, edges, &are_names, error))
        return false;
    else
        *sides = (Sides){are_names, are_names};
    if (subject.firms)
        return true;
    return judge_one_side(grid, (Sides){.top = true}, sides, error) &&
           judge_one_side(grid, (Sides){.left = true}, sides, error);
}
