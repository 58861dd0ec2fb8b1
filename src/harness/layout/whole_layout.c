#include "layout/whole_layout.h"

#include "base/text.h"
#include "layout/forms.h"

#include <stdlib.h>

bool whole_layout_of_pins(Arena *arena, const Layout *layout, const Pins *pins, const char *place,
                          int *firm_at, qap_error *error) {
    const qap_problem *problem = &layout->problem;
    int *site_of = NEW(arena, int, problem->firms);
    if (!pins_place(arena, pins, &layout->firms, &layout->sites, site_of, error))
        return false;
    for (int site = 0; site < problem->sites; site++)
        firm_at[site] = QAP_FREE;
    for (int firm = 0; firm < problem->firms; firm++)
        if (site_of[firm] != QAP_FREE)
            firm_at[site_of[firm]] = firm;
    for (int firm = 0; firm < problem->firms; firm++) {
        if (site_of[firm] != QAP_FREE)
            continue;
        const int site = problem->fixed ? problem->fixed[firm] : QAP_FREE;
        if (site == QAP_FREE || firm_at[site] != QAP_FREE)
            return bad_input(error, "%s has no site for the firm '%s'", place,
                             layout->firms.sorted.items[firm]);
        firm_at[site] = firm;
    }
    complete_permutation(firm_at, problem->sites);
    return true;
}

bool whole_layout_keeps_fixed(const Layout *layout, const int *firm_at, qap_error *error) {
    const int *fixed = layout->problem.fixed;
    for (int firm = 0; fixed && firm < layout->problem.firms; firm++)
        if (fixed[firm] != QAP_FREE && firm_at[fixed[firm]] != firm)
            return bad_input(error, "%s is fixed to %s, but stands elsewhere",
                             layout->firms.sorted.items[firm], layout->sites.sorted.items[fixed[firm]]);
    return true;
}

/* Two columns without a header may as well be a permutation, which has only half as many rows. */
static bool is_table(Grid grid, const Layout *layout) {
    if (grid_find_header(&grid, FIRM_HEADINGS, SITE_HEADINGS))
        return true;
    grid_drop_titles(&grid);
    const bool has_names = !layout->firms.are_made_up || !layout->sites.are_made_up;
    if (has_names && census_of(grid_row(&grid, grid.rows.count - 1)).words > 0)
        return true;
    const int sites = layout->problem.sites;
    const bool has_header = grid.delimiter != ' ' && census_of(grid_row(&grid, 0)).words == 2;
    return grid.columns.count == 2 && sites > 2 &&
           (has_names || has_header || 2 * census_of(grid_column(&grid, 1)).numbers > sites + 2);
}

static bool parse(Arena *arena, const Layout *layout, const qap_instance *instance, const char *path,
                  const char *text, Solution *solution, qap_error *error) {
    Grid grid;
    if (!grid_parse(layout->reader, path, text, &grid, NULL) || !is_table(grid, layout))
        return solution_parse(path, text, instance, solution, error);
    Pins pins = {0};
    if (!pins_of_grid(grid, &layout->firms, &layout->sites, &pins, error))
        return false;
    if (!whole_layout_of_pins(arena, layout, &pins, path, solution->permutation, error))
        return false;
    solution->has_stated_cost = false;
    solution->zero_based = false;
    solution->cost = qap_instance_cost(instance, solution->permutation);
    solution->inverse_cost = solution->cost;
    return true;
}

bool whole_layout_read(Arena *arena, const Layout *layout, const qap_instance *instance, const char *path,
                       Solution *solution, qap_error *error) {
    char *text = text_read(path, SOLUTION_FILE_LIMIT, error);
    if (!text)
        return false;
    const bool ok = parse(arena, layout, instance, path, text, solution, error);
    free(text);
    return ok;
}
