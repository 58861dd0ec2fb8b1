#include "layout/pins.h"

#include "layout/forms.h"
#include "system/cell_number.h"

typedef struct {
    int firm, site;
} PinColumns;

static bool has_name(const Grid *grid, int row, int column, const Names *names) {
    return names_find(names, grid_cell(grid, row, column)) != NO_NAME;
}

/* Gives how many pairs of columns do equally well. */
static int best_columns(const Grid *grid, const Names *firms, const Names *sites, PinColumns *best) {
    const int width = MIN(grid->columns.count, WIDEST_GUESSED);
    int most = -1;
    int ties = 0;
    for (int firm = 0; firm < width; firm++) {
        const int known_firms = names_count_known(firms, grid_column(grid, firm));
        for (int site = 0; site < width; site++) {
            const int known = known_firms + names_count_known(sites, grid_column(grid, site));
            if (site == firm || known < most)
                continue;
            ties = known == most ? ties + 1 : 1;
            if (known > most)
                *best = (PinColumns){firm, site};
            most = known;
        }
    }
    return ties;
}

static bool find_columns(Grid *grid, const Names *firms, const Names *sites, PinColumns *columns,
                         qap_error *error) {
    if (grid_find_header(grid, FIRM_HEADINGS, SITE_HEADINGS)) {
        *columns =
            (PinColumns){grid_heading(grid, LABEL, FIRM_HEADINGS), grid_heading(grid, LABEL, SITE_HEADINGS)};
        return true;
    }
    grid_start_at(grid, 0);
    const int ties = best_columns(grid, firms, sites, columns);
    int first = 0;
    while (first < grid->rows.count - 1 && !has_name(grid, first, columns->firm, firms) &&
           !has_name(grid, first, columns->site, sites))
        first++;
    const Census header = census_of(grid_row(grid, first - 1));
    if (first > 0 && (ties > 1 || header.numbers > 0))
        grid_warn(grid, first - 1, 0,
                  "this line is taken for a header, with firms in column %d and sites in column %d; head "
                  "them firm and site",
                  grid->columns.at[columns->firm] + 1, grid->columns.at[columns->site] + 1);
    Grid pins = *grid;
    grid_start_at(&pins, first);
    if (ties == 0 || (ties > 1 && pins.columns.count != 2))
        return grid_mistake(grid, 0, 0, error, "the table needs the columns firm and site");
    grid->rows = pins.rows;
    return true;
}

bool pins_of_grid(Grid grid, const Names *firms, const Names *sites, Pins *pins, qap_error *error) {
    PinColumns columns = {0};
    if (!find_columns(&grid, firms, sites, &columns, error))
        return false;
    bool *is_dropped = NEW(grid.arena, bool, grid.rows.count);
    for (int row = 0; row < grid.rows.count; row++) {
        const Pin pin = {grid_cell(&grid, row, columns.firm), grid_cell(&grid, row, columns.site),
                         grid_place(&grid, row, 0)};
        const bool lacks_firm = !has_name(&grid, row, columns.firm, firms) &&
                                (cell_is_blank(pin.firm) || is_word_for_total(pin.firm));
        const bool lacks_site = !has_name(&grid, row, columns.site, sites) && cell_is_blank(pin.site);
        is_dropped[row] = lacks_firm || lacks_site;
        if (!is_dropped[row])
            *PUSH(grid.arena, *pins) = pin;
    }
    axis_drop(grid.arena, &grid.rows, is_dropped);
    const int count = grid.rows.count;
    if (count == 0)
        grid_warn(&grid, ABSENT, ABSENT, "no row has both a firm and a site");

    grid.columns =
        (GridAxis){grid.columns.at, 0, grid.columns.at[columns.firm], grid.columns.at[columns.site]};
    grid_account(&grid, "the sites of %d firm%s", count, string_plural(count));
    return true;
}

bool pins_place(Arena *arena, const Pins *pins, const Names *firms, const Names *sites, int *site_of,
                qap_error *error) {
    for (int firm = 0; firm < firms->sorted.count; firm++)
        site_of[firm] = QAP_FREE;
    const char **occupants = NEW(arena, const char *, sites->sorted.count);
    FOR_EACH (pin, *pins) {
        int firm = 0;
        int site = 0;
        if (!names_require(firms, "firm", pin->firm, &firm, error) ||
            !names_require(sites, "site", pin->site, &site, error))
            return add_context(error, "%s: ", pin->place);
        if (site_of[firm] == site)
            continue;
        if (site_of[firm] != QAP_FREE)
            return bad_input(error, "%s: %s is already on %s; a firm has one site", pin->place, pin->firm,
                             sites->sorted.items[site_of[firm]]);
        if (occupants[site])
            return bad_input(error, "%s: %s already holds %s; a site takes one firm", pin->place, pin->site,
                             occupants[site]);
        site_of[firm] = site;
        occupants[site] = pin->firm;
    }
    return true;
}
