/* The table that a spec names under `best_known`. */
#include "base/words.h"
#include "layout/entries.h"
#include "spec/expansion.h"
#include "store/inputs.h"
#include "system/cell_number.h"
#include "system/message.h"
#include "system/paths.h"

static const char *const NAME_HEADINGS[] = {"instance", "name", "problem", "file", NULL};

/* The plainer headings count only where the table lacks the first ones. */
static int cost_column(const Grid *grid) {
    static const char *const certain[] = {"best_known", "best known", "best-known", "bks", "bkv", NULL};
    static const char *const likely[] = {"cost", "value", "optimum", "opt", "best", NULL};
    const int column = grid_heading(grid, certain);
    return column >= 0 ? column : grid_heading(grid, likely);
}

/* By its name, or by that of its file. */
static int find_instance(const Expansion *expansion, const char *name) {
    const Plan *plan = expansion->plan;
    for (int i = 0; i < plan->instances.count; i++) {
        const char *own = plan->instances.items[i].name;
        const char *path = expansion->sources.items[i].path;
        if (same_word(own, name))
            return i;
        const bool has_usual_name = own == expansion->sources.items[i].first_name;
        if (path && has_usual_name && same_word(path_name(path), name))
            return i;
    }
    return -1;
}

static bool find_entries(const Expansion *expansion, TableEntries *entries, qap_error *error) {
    const Grid *grid = &entries->grid;
    int names = grid_heading(grid, NAME_HEADINGS);
    int costs = cost_column(grid);
    int first_row = 1;
    if (names < 0 || costs < 0) {
        if (grid->width != 2)
            return grid_mistake(grid, 0, 0, error, "the table needs the columns instance and best_known");
        names = 0;
        costs = 1;
        first_row = cell_is_text(grid_cell(grid, 0, costs));
    }
    for (int row = first_row; row < grid->rows.count; row++) {
        if (!grid_check_row(grid, row, MAX(names, costs), error))
            return false;
        const int instance = find_instance(expansion, name_of_cell(grid->arena, grid_cell(grid, row, names)));
        entries_add(entries, (TableEntry){.from = instance, .row = row, .column = costs});
    }
    return true;
}

static bool take_costs(const Expansion *expansion, const TableEntries *entries, qap_error *error) {
    const Plan *plan = expansion->plan;
    char mark = '.';
    if (!entries_decimal_mark(entries, &mark, error))
        return false;
    bool *is_listed = NEW(expansion->arena, bool, plan->instances.count);
    bool lists_any = false;
    FOR_EACH (entry, entries->filled) {
        if (entry->from < 0)
            continue;
        lists_any = true;
        if (expansion->sources.items[entry->from].states_best_known)
            continue;
        PlanInstance *instance = &plan->instances.items[entry->from];
        const char *text = grid_cell(&entries->grid, entry->row, entry->column);
        const Number number = cell_number(text, mark);
        int64_t cost = 0;
        if (number.places > instance->unit.decimals || !cost_of_number(instance->unit, number, &cost))
            return grid_mistake(&entries->grid, entry->row, entry->column, error,
                                "'%.40s' cannot be a cost of %s, whose costs have %d decimals", text,
                                instance->name, instance->unit.decimals);
        if (is_listed[entry->from] && cost != instance->best_known)
            return grid_mistake(&entries->grid, entry->row, entry->column, error,
                                "an earlier row gives %s another cost; keep one", instance->name);
        is_listed[entry->from] = true;
        instance->has_best_known = true;
        instance->best_known = cost;
    }
    if (!lists_any)
        message_warn("%s has no row for any instance of the spec", entries->grid.path);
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
    TableEntries entries = {0};
    if (!grid_read(expansion->arena, path, &entries.grid, error))
        return at_node(node, error);
    inputs_add_file(expansion->arena, &expansion->plan->inputs, (InputFile){.name = node->text}, path);
    return find_entries(expansion, &entries, error) && take_costs(expansion, &entries, error);
}
