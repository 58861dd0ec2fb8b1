/* The forms of a table. Each function narrows a grid to the numbers, and marks which lines are labels. */
#ifndef LAYOUT_FORMS_H
#define LAYOUT_FORMS_H

#include "layout/grid.h"
#include "layout/names.h"

#include <string.h>

/* How many columns are compared where no header tells them apart. */
enum { WIDEST_GUESSED = 12 };

typedef enum { TABLE_OF_FLOWS, TABLE_OF_DISTANCES, TABLE_OF_COSTS } TableKind;

/* A table of costs has firms and sites that are known already. The others bring their own, and have NULL. */
typedef struct {
    TableKind kind;
    const Names *firms, *sites;
} Subject;

/* How many cells are firms, or how many are sites, whichever is more. */
static inline int count_known(Subject subject, Strings cells) {
    return MAX(names_count_known(subject.firms, cells), names_count_known(subject.sites, cells));
}

static inline bool is_known(Subject subject, const char *cell) {
    return count_known(subject, (Strings){&cell, 1, 0}) > 0;
}

extern const char *const FIRM_HEADINGS[];
extern const char *const SITE_HEADINGS[];

/* A list is left with its amounts and two columns of labels. Anything else is taken for a matrix. */
bool form_of_pairs(Grid *grid, Subject subject, qap_error *error);
bool form_of_matrix(Grid *grid, Subject subject, qap_error *error);

static inline bool grid_is_list(const Grid *grid) {
    return grid->columns.second_label != ABSENT;
}

static inline bool grid_has_both_labels(const Grid *grid) {
    return !grid_is_list(grid) && grid->rows.label != ABSENT && grid->columns.label != ABSENT;
}

/* Such as (blank), which a pivot table writes in its own language for the empty rows of its source. */
static inline bool is_placeholder(const char *name) {
    return *name == '(' && name[strlen(name) - 1] == ')';
}

/* Where a matrix has names. */
typedef struct {
    bool top, left;
} Sides;

bool find_sides(const Grid *grid, Subject subject, Sides *sides, qap_error *error);

/* Makes labels of those sides. */
void take_labels(Grid *grid, Sides sides);

/* Takes back the empty rows and columns that belong to the matrix. False if that can be done in two ways. */
bool restore_empty_lines(Grid *grid, Sides sides, Subject subject);

/* The labels that a data frame makes up for one side say nothing, so that side follows the other. */
void drop_made_up_labels(Grid *grid);
Names names_of_square(const Grid *grid);

/* A triangle is often printed without its empty row and column. */
bool is_shifted_by_one(Strings early, Strings late);

/* A pivot table has no row for a firm that only receives. A slip in a name, or a file that was cut off, looks
 * much the same. */
bool check_one_sided_names(const Grid *grid, const Names *all, qap_error *error);

/* Rows of a name, x and y, perhaps behind the index of a data frame. */
bool grid_is_points(const Grid *grid);
bool form_of_points(Grid *grid, bool *has_index, qap_error *error);

/* Leaves out a first or last row and column that hold the sums, or means, of the others. */
void drop_totals(Grid *grid, Subject subject);
void drop_total_of_points(Grid *grid);

/* Leaves out the totals and subtotals, which lack a name. */
void drop_totals_of_list(Grid *grid);

/* Subtotals, and totals that stand among the others, show in the square that was read. */
bool check_no_totals_remain(const Grid *grid, const Names *names, const int64_t *entries, qap_error *error);

/* Such a word only settles what the numbers leave open. */
bool is_word_for_total(const char *cell);

#endif
