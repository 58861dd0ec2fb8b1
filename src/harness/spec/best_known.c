/* The table that a spec names under `best_known`. */
#include "layout/grid.h"
#include "layout/names.h"
#include "spec/expansion.h"
#include "store/inputs.h"
#include "system/cell_number.h"
#include "system/message.h"
#include "system/paths.h"

static const char *const NAME_HEADINGS[] = {"instance", "name", "problem", "file", NULL};

/* By its name, or by that of its file. */
static int find_instance(const Expansion *expansion, const char *cell) {
    for (int i = 0; i < expansion->plan->instances.count; i++) {
        const char *own = expansion->plan->instances.items[i].name;
        const InstanceSource *source = &expansion->sources.items[i];
        const bool has_usual_name = source->path && own == source->first_name;
        if (is_same_name(own, cell) || (has_usual_name && is_same_name(path_name(source->path), cell)))
            return i;
    }
    return -1;
}

/* The plainer headings count only where the table lacks the first ones. */
static bool find_columns(Grid *grid, int *names, int *costs, qap_error *error) {
    static const char *const headings[][6] = {{"best_known", "best known", "best-known", "bks", "bkv", NULL},
                                              {"cost", "value", "optimum", "opt", "best", NULL}};
    for (int i = 0; i < COUNT_OF(headings); i++) {
        if (!grid_find_header(grid, NAME_HEADINGS, headings[i]))
            continue;
        *names = grid_heading(grid, LABEL, NAME_HEADINGS);
        *costs = grid_heading(grid, LABEL, headings[i]);
        return true;
    }
    grid_drop_titles(grid);
    if (grid->columns.count != 2)
        return grid_mistake(grid, 0, 0, error, "the table needs the columns instance and best_known");
    if (cell_is_word(grid_cell(grid, 0, 1)))
        axis_take_label(&grid->rows, 0);
    return true;
}

static bool take_cost(Grid *grid, int row, int column, PlanInstance *instance, bool is_listed,
                      qap_error *error) {
    const char *text = grid_cell(grid, row, column);
    Number number;
    if (!grid_number(grid, row, column, text, instance->unit.decimals > 0 ? MARK_IN_DOUBT : MARK_GROUPS,
                     &number, error))
        return false;
    int64_t cost = 0;
    if (number.places > instance->unit.decimals || !cost_of_number(instance->unit, number, &cost))
        return grid_mistake(grid, row, column, error,
                            "'%.40s' cannot be a cost of %s, whose costs have %d decimals", text,
                            instance->name, instance->unit.decimals);
    if (is_listed && cost != instance->best_known)
        return grid_mistake(grid, row, column, error, "an earlier row gives %s another cost; keep one",
                            instance->name);
    instance->has_best_known = true;
    instance->best_known = cost;
    return true;
}

static bool take_costs(const Expansion *expansion, Grid *grid, qap_error *error) {
    const Plan *plan = expansion->plan;
    int names = 0;
    int costs = 1;
    if (!find_columns(grid, &names, &costs, error))
        return false;
    bool *is_listed = NEW(expansion->arena, bool, plan->instances.count);
    bool lists_any = false;
    for (int row = 0; row < grid->rows.count; row++) {
        const int index = find_instance(expansion, grid_cell(grid, row, names));
        if (index >= 0 && !grid_check_row(grid, row, MAX(names, costs), error))
            return false;
        if (index < 0 || cell_is_blank(grid_cell(grid, row, costs)))
            continue;
        lists_any = true;
        if (!expansion->sources.items[index].states_best_known &&
            !take_cost(grid, row, costs, &plan->instances.items[index], is_listed[index], error))
            return false;
        is_listed[index] = true;
    }
    if (!lists_any)
        message_warn("%s has no row for any instance of the spec", grid->path);
    return true;
}

bool read_best_known(Expansion *expansion) {
    const Node *node = expansion->keys[SPEC_BEST_KNOWN];
    qap_error *error = expansion->error;
    if (!node)
        return true;
    if (!expect_scalar(node, "best_known", error))
        return false;
    const char *path = path_from_user(expansion->arena, expansion->folder, node->text);
    Reader reader = {.arena = expansion->arena};
    Grid grid;
    if (!grid_read(&reader, path, &grid, error))
        return at_node(node, error);
    inputs_add_file(expansion->arena, &expansion->plan->inputs, (InputFile){.name = node->text}, path);
    grid.has_unlike_columns = true;
    return take_costs(expansion, &grid, error);
}
