#include "layout/pins.h"

#include "system/message.h"

#include <qap/problem.h>

static const char *const FIRM_HEADINGS[] = {"firm", "facility", "department", NULL};
static const char *const SITE_HEADINGS[] = {"site", "location", "room", NULL};

bool grid_has_pin_header(const Grid *grid) {
    return grid_heading(grid, FIRM_HEADINGS) >= 0 && grid_heading(grid, SITE_HEADINGS) >= 0;
}

static bool is_known(const Grid *grid, int column, const Names *names) {
    return names_find(names, name_of_cell(grid->arena, grid_cell(grid, 0, column))) != NO_NAME;
}

bool pins_of_grid(const Grid *grid, const Names *firms, const Names *sites, Pins *pins, qap_error *error) {
    int firm_column = grid_heading(grid, FIRM_HEADINGS);
    int site_column = grid_heading(grid, SITE_HEADINGS);
    bool has_header = grid_has_pin_header(grid);
    if (!has_header) {
        if (grid->width != 2)
            return grid_mistake(grid, 0, 0, error, "the table needs the columns firm and site");
        firm_column = 0;
        site_column = 1;
        has_header = grid->rows.count > 1 && !is_known(grid, 0, firms) && !is_known(grid, 1, sites);
        if (has_header)
            message_note("%s: this line names no firm and no site, so it is taken for a header.",
                         grid_place(grid, 0, 0));
    }
    for (int row = has_header; row < grid->rows.count; row++) {
        const Pin pin = {name_of_cell(grid->arena, grid_cell(grid, row, firm_column)),
                         name_of_cell(grid->arena, grid_cell(grid, row, site_column)),
                         grid_place(grid, row, 0)};
        if (*pin.firm && *pin.site)
            *PUSH(grid->arena, *pins) = pin;
    }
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
