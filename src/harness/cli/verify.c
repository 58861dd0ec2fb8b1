#include "base/text.h"
#include "catalogue/locate.h"
#include "cli/command.h"
#include "problem/solution_file.h"

#include <inttypes.h>
#include <stdlib.h>

/* Returns whether the stated cost is right under either reading. */
static bool print_verdict(const Solution *solution, const CatalogueEntry *entry) {
    const bool inverse =
        solution->cost != solution->stated_cost && solution->inverse_cost == solution->stated_cost;
    const int64_t cost = inverse ? solution->inverse_cost : solution->cost;
    if (cost == solution->stated_cost)
        printf("ok: the cost is %" PRId64 "\n", cost);
    else
        printf("wrong cost: the file states %" PRId64 ", but its permutation costs %" PRId64 " (%" PRId64
               " if read the other way round)\n",
               solution->stated_cost, cost, solution->inverse_cost);
    if (inverse)
        printf("The file holds the inverse permutation, the site of each firm; as written it costs %" PRId64
               ".\n",
               solution->cost);
    if (solution->zero_based)
        puts("The permutation is 0-based; QAPLIB counts from 1.");
    if (entry)
        printf("The %s of %s is %" PRId64 ".\n", entry->proven_optimal ? "optimum" : "best-known cost",
               entry->name, entry->best_known);
    return cost == solution->stated_cost;
}

static bool read_solution(const char *path, const qap_instance *instance, Solution *solution,
                          qap_error *error) {
    char *text = text_read(path, SOLUTION_FILE_LIMIT, error);
    if (!text)
        return false;
    const bool ok = solution_parse(path, text, instance, solution, error);
    free(text);
    return ok;
}

static bool verify(Invocation *invocation, qap_error *error) {
    const char *path = invocation->operands.items[1];
    Located located;
    if (!locate_instance(invocation->arena, ".", invocation->operands.items[0], &located, error))
        return false;
    Solution solution;
    const bool ok = read_solution(path, located.data, &solution, error);
    qap_instance_free(located.data);
    if (!ok)
        return false;
    const bool is_right = print_verdict(&solution, located.entry);
    if (!is_right)
        invocation->status = QAP_FAILED;
    return true;
}

const Command VERIFY_COMMAND = {
    .name = "verify",
    .operands = "INSTANCE SOLUTION",
    .summary = "Check a solution file against an instance",
    .details = "It says when the permutation is inverse or 0-based, and exits with 1 if the cost is wrong.",
    .example = "qapbench verify tai12a tai12a.sln",
    .fewest_operands = 2,
    .most_operands = 2,
    .run = verify};
