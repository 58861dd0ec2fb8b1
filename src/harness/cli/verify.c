#include "cli/problem_options.h"
#include "layout/whole_layout.h"

/* Returns whether the stated cost, if there is one, is right under either reading. */
static bool print_cost(const Solution *solution, CostUnit unit) {
    const CostText cost = cost_text(unit, solution->cost);
    const CostText inverse_cost = cost_text(unit, solution->inverse_cost);
    if (solution_is_inverse(solution)) {
        printf("ok: the cost is %s\n", inverse_cost.text);
        printf("The file holds the inverse permutation, the site of each firm; as written it costs %s.\n",
               cost.text);
        return true;
    }
    if (solution->has_stated_cost && solution->stated_cost != solution->cost) {
        printf(
            "wrong cost: the file states %s, but its permutation costs %s (%s if read the other way round)\n",
            cost_text(unit, solution->stated_cost).text, cost.text, inverse_cost.text);
        return false;
    }
    printf("ok: the cost is %s\n", cost.text);
    if (!solution->has_stated_cost && solution->inverse_cost != solution->cost)
        printf("The file states no cost. That is with the firm on each site; read the other way round it "
               "costs %s.\n",
               inverse_cost.text);
    return true;
}

static void print_remarks(const Located *located, const Solution *solution) {
    const qap_instance *data = located->data;
    const CatalogueEntry *entry = located->entry;
    if (solution->zero_based)
        puts("The permutation is 0-based; QAPLIB counts from 1.");
    if (data->start)
        printf("The start costs %s.\n", cost_text(data->unit, qap_instance_cost(data, data->start)).text);
    if (entry)
        printf("The %s of %s is %s.\n", entry->proven_optimal ? "optimum" : "best-known cost", entry->name,
               cost_text(data->unit, entry->best_known).text);
}

static bool verify_file(Invocation *invocation, const Located *located, const char *path, qap_error *error) {
    Arena *arena = invocation->arena;
    const int n = located->data->n;
    const Layout layout = located->layout ? *located->layout : layout_numbered(arena, n);
    Solution solution;
    if (!whole_layout_read(arena, &layout, located->data, path, &solution, error))
        return false;
    tell_of_tables(&layout);
    int *firm_at = NEW(arena, int, n);
    solution_firms(&solution, n, firm_at);
    qap_error breach;
    if (!whole_layout_keeps_fixed(&layout, firm_at, &breach)) {
        printf("not allowed: %s\n", breach.message);
        invocation->status = QAP_FAILED;
        return true;
    }
    if (!print_cost(&solution, located->data->unit))
        invocation->status = QAP_FAILED;
    print_remarks(located, &solution);
    return true;
}

/* Without a file of its own to check, it checks the start. */
static bool verify(Invocation *invocation, qap_error *error) {
    const Strings *operands = &invocation->operands;
    const int instances = options_name_tables(invocation) ? 0 : 1;
    if (operands->count > instances + 1)
        return bad_input(error, "give either an instance, or flows and distances");
    const char *path =
        operands->count > instances ? operands->items[instances] : option_text(invocation, "start");
    if (operands->count < instances || !path)
        return bad_input(error, "too few arguments. Usage: qapbench verify INSTANCE SOLUTION (see --help)");
    Located located;
    bool ok = locate_problem(invocation, instances ? operands->items[0] : NULL, false, &located, error);
    if (ok)
        ok = verify_file(invocation, &located, path, error);
    qap_instance_free(located.data);
    return ok;
}

const Command VERIFY_COMMAND = {.name = "verify",
                                .operands = "[INSTANCE] SOLUTION",
                                .summary = "Check a solution file, or price a layout",
                                .details =
                                    "Give an instance, or --flows and --distances. The solution may be in "
                                    "QAPLIB's format, with its cost or without, or a table of firms and "
                                    "sites. It exits with 1 if the cost is wrong or a fixed firm has moved.",
                                .example = "qapbench verify tai12a tai12a.sln",
                                .most_operands = 2,
                                .options = {PROBLEM_OPTIONS},
                                .run = verify};
