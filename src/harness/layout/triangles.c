#include "layout/triangles.h"

#include "system/message.h"

/* Counts of cells on either side of the diagonal, with the names in the order of the file. */
typedef struct {
    int given[2];
    int nonzero[2];
    int given_both_ways;
    int nonzero_diagonal;
} Sides;

static Sides sides_of(const Names *names, const Filling *filling) {
    const int n = names->sorted.count;
    Sides sides = {0};
    for (int i = 0; i < n; i++) {
        sides.nonzero_diagonal += filling->values[i * n + i] != 0;
        for (int k = 0; k < i; k++) {
            const int at[2] = {names->as_written[i] * n + names->as_written[k],
                               names->as_written[k] * n + names->as_written[i]};
            for (int side = 0; side < 2; side++) {
                sides.given[side] += filling->is_given[at[side]];
                sides.nonzero[side] += filling->values[at[side]] != 0;
            }
            sides.given_both_ways += filling->is_given[at[0]] && filling->is_given[at[1]];
        }
    }
    return sides;
}

static void mirror(const Filling *filling, int n, bool over_zeros) {
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            const bool is_open = over_zeros ? filling->values[i * n + k] == 0 : !filling->is_given[i * n + k];
            if (!is_open)
                continue;
            filling->values[i * n + k] = filling->values[k * n + i];
            filling->is_given[i * n + k] |= filling->is_given[k * n + i];
        }
    }
}

/* A triangle that was saved without its diagonal looks like a smaller one with it. */
static bool check_diagonal(const TableEntries *entries, Sides sides, qap_error *error) {
    const bool lacks_names = entries->row_names.count == 0 || entries->column_names.count == 0;
    if (lacks_names && sides.nonzero_diagonal > 0)
        return bad_input(error,
                         "%s is a triangle whose diagonal is not zero, so it may have lost its first row; "
                         "write the diagonal's zeros, or name the rows and columns",
                         entries->grid.path);
    return true;
}

static bool is_triangle(Sides sides, int n) {
    const int given = sides.given[0] + sides.given[1];
    if (given == 0 || sides.given_both_ways > 0)
        return false;
    return sides.given[0] == 0 || sides.given[1] == 0 || given == n * (n - 1) / 2;
}

bool complete_flows(const TableEntries *entries, const Names *firms, const Filling *flows, qap_error *error) {
    const Sides sides = sides_of(firms, flows);
    if (entries->is_list || !is_triangle(sides, firms->sorted.count))
        return true;
    if (!check_diagonal(entries, sides, error))
        return false;
    mirror(flows, firms->sorted.count, false);
    message_note("%s is one triangle, so each flow counts in both directions. To count it once, write zeros "
                 "in the other.",
                 entries->grid.path);
    return true;
}

static void warn_of_missing(const char *path, const Names *sites, const Filling *distances) {
    const int n = sites->sorted.count;
    for (int i = 0; i < n; i++) {
        for (int k = i + 1; k < n; k++) {
            if (distances->is_given[i * n + k] && distances->is_given[k * n + i])
                continue;
            message_warn("%s lacks a distance between %s and %s; every missing one counts as 0", path,
                         sites->sorted.items[i], sites->sorted.items[k]);
            return;
        }
    }
}

bool complete_distances(const TableEntries *entries, const Names *sites, const Filling *distances,
                        qap_error *error) {
    const int n = sites->sorted.count;
    const Sides sides = sides_of(sites, distances);
    const bool is_one_sided = (sides.nonzero[0] == 0) != (sides.nonzero[1] == 0);
    if (entries->is_list) {
        mirror(distances, n, false);
    } else if (is_one_sided || is_triangle(sides, n)) {
        if (!check_diagonal(entries, sides, error))
            return false;
        mirror(distances, n, true);
        if (sides.given_both_ways > 0)
            message_note("%s has only zeros in one triangle, so the other gives the distances both ways.",
                         entries->grid.path);
    }
    warn_of_missing(entries->grid.path, sites, distances);
    return true;
}
