#include "problem/solution_file.h"

#include <inttypes.h>
#include <string.h>

static bool read_cost(Scanner *scanner, const qap_instance *instance, Solution *solution, qap_error *error) {
    scanner_more(scanner);
    const Scanner start = *scanner;
    Number number;
    if (!scanner_read_number(scanner, &number, error))
        return false;
    solution->has_stated_cost = true;
    if (number.places <= instance->unit.decimals &&
        cost_of_number(instance->unit, number, &solution->stated_cost))
        return true;
    bad_input(error, "this is no cost of the instance, whose costs have %d decimals",
              instance->unit.decimals);
    return scanner_locate(&start, error);
}

static bool read_header(Scanner *scanner, const qap_instance *instance, Solution *solution,
                        qap_error *error) {
    const int n = instance->n;
    const bool has_third_number = n > 1 && scanner_count_line(*scanner) == 3;
    int64_t size = 0;
    if (!scanner_read(scanner, &size, error))
        return false;
    if (size != n)
        return bad_input(error,
                         "%s:%d: the solution starts with n = %" PRId64 ", but the instance has n = %d",
                         scanner->name, scanner->line, size, n);
    if (!read_cost(scanner, instance, solution, error))
        return false;
    if (!has_third_number)
        return true;
    Number ignored;
    return scanner_read_number(scanner, &ignored, error);
}

static long count_numbers(Scanner scanner) {
    long count = 0;
    Number ignored;
    while (scanner_more(&scanner) && scanner_read_number(&scanner, &ignored, NULL))
        count++;
    return count;
}

static bool wrong_count(const Scanner *scanner, int n, long count, qap_error *error) {
    return bad_input(error, "%s:%d: too %s numbers: after n and the cost there must be %d, but there are %ld",
                     scanner->name, scanner->line, count < n ? "few" : "many", n, count);
}

static bool read_permutation(Scanner *scanner, int n, Solution *solution, qap_error *error) {
    bool seen[QAP_MAX_SIZE + 1] = {false};
    for (int i = 0; i < n; i++) {
        Scanner ahead = *scanner;
        if (!scanner_more(&ahead))
            return wrong_count(scanner, n, i, error);
        int64_t value = 0;
        if (!scanner_read(scanner, &value, error))
            return false;
        const bool out_of_range = value < 0 || value > n;
        if (out_of_range || seen[value]) {
            const char *problem = out_of_range ? "is out of range" : "appears twice";
            return bad_input(error, "%s:%d: %" PRId64 " %s; a permutation has each of 1 to %d once",
                             scanner->name, scanner->line, value, problem, n);
        }
        seen[value] = true;
        solution->permutation[i] = (int)value;
    }
    solution->zero_based = seen[0];
    if (seen[0] && seen[n])
        return bad_input(error, "%s:%d: the permutation has both 0 and %d; count from 1", scanner->name,
                         scanner->line, n);
    return true;
}

static void price(const qap_instance *instance, Solution *solution) {
    if (!solution->zero_based)
        for (int i = 0; i < instance->n; i++)
            solution->permutation[i]--;
    int inverse[QAP_MAX_SIZE];
    invert_permutation(solution->permutation, instance->n, inverse);
    solution->cost = qap_instance_cost(instance, solution->permutation);
    solution->inverse_cost = qap_instance_cost(instance, inverse);
}

static bool has_right_cost(const Solution *solution) {
    return solution->stated_cost == solution->cost || solution->stated_cost == solution->inverse_cost;
}

static bool check_end(Scanner *scanner, int n, qap_error *error) {
    if (!scanner_more(scanner))
        return scanner_check_grouping(scanner, error);
    Scanner ahead = *scanner;
    Number ignored;
    if (!scanner_read_number(&ahead, &ignored, error))
        return false;
    return wrong_count(scanner, n, n + count_numbers(*scanner), error);
}

static bool read_solution(Scanner scanner, const qap_instance *instance, Solution *solution,
                          qap_error *error) {
    const int n = instance->n;
    const long count = count_numbers(scanner);
    /* A first line of two numbers is n and the cost, whatever has been lost below it. */
    const bool has_header = n > 2 && scanner_count_line(scanner) == 2;
    const bool is_short = !has_header && (count == n || count == n + 1);
    solution->has_stated_cost = false;
    solution->stated_cost = 0;
    if (!is_short && !read_header(&scanner, instance, solution, error))
        return false;
    if (is_short && count > n && !read_cost(&scanner, instance, solution, error))
        return false;
    if (!read_permutation(&scanner, n, solution, error))
        return false;
    price(instance, solution);
    if (is_short && solution->has_stated_cost && !has_right_cost(solution))
        solution->has_stated_cost = cost_as_figure(instance->unit, (long double)solution->stated_cost) != n;
    return check_end(&scanner, n, error);
}

bool solution_parse(const char *name, const char *text, const qap_instance *instance, Solution *solution,
                    qap_error *error) {
    Scanner scanner = scanner_start(name, text);
    scanner_skip_titles(&scanner, true);
    scanner.seen_decimal = instance->unit.decimals > 0; /* a cost such as 1.414 is then what it seems */
    qap_error cause;
    if (read_solution(scanner, instance, solution, &cause))
        return true;
    return bad_input(error,
                     "%s. A solution is n and the cost, then the permutation, as from 'solve --format sln'",
                     cause.message);
}

static bool read_with_cost(Scanner scanner, const qap_instance *instance, bool cost_is_first,
                           Solution *solution) {
    if (cost_is_first && !read_cost(&scanner, instance, solution, NULL))
        return false;
    if (!read_permutation(&scanner, instance->n, solution, NULL))
        return false;
    if (!cost_is_first && !read_cost(&scanner, instance, solution, NULL))
        return false;
    price(instance, solution);
    return has_right_cost(solution);
}

bool solution_proves_cost(Scanner scanner, const qap_instance *instance, int64_t *cost) {
    Solution solution = {0};
    if (!read_with_cost(scanner, instance, false, &solution) &&
        !read_with_cost(scanner, instance, true, &solution))
        return false;
    *cost = solution.stated_cost;
    return true;
}

void solution_firms(const Solution *solution, int n, int *firm_at) {
    if (solution_is_inverse(solution))
        invert_permutation(solution->permutation, n, firm_at);
    else
        memcpy(firm_at, solution->permutation, sizeof(int) * (size_t)n);
}
