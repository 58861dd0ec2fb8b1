#include "problem/solution_file.h"

#include "problem/scanner.h"

#include <inttypes.h>

static bool read_header(Scanner *scanner, int n, Solution *solution, qap_error *error) {
    scanner_skip_titles(scanner, true);
    const bool has_third_number = n > 1 && scanner_count_line(*scanner) == 3;
    int64_t size = 0;
    if (!scanner_read(scanner, &size, error))
        return false;
    if (size != n)
        return bad_input(error,
                         "%s:%d: the solution starts with n = %" PRId64 ", but the instance has n = %d",
                         scanner->name, scanner->line, size, n);
    if (!scanner_read(scanner, &solution->stated_cost, error))
        return false;
    if (!has_third_number)
        return true;
    int64_t ignored = 0;
    return scanner_read(scanner, &ignored, error);
}

static bool read_permutation(Scanner *scanner, int n, Solution *solution, qap_error *error) {
    bool seen[QAP_MAX_SIZE + 1] = {false};
    int count = 0;
    int line = scanner->line;
    for (; scanner_more(scanner); count++) {
        int64_t value = 0;
        line = scanner->line;
        if (!scanner_read(scanner, &value, error))
            return false;
        if (count >= n)
            continue;
        const bool out_of_range = value < 0 || value > n;
        if (out_of_range || seen[value]) {
            const char *problem = out_of_range ? "is out of range" : "appears twice";
            return bad_input(error, "%s:%d: %" PRId64 " %s; a permutation has each of 1 to %d once",
                             scanner->name, line, value, problem, n);
        }
        seen[value] = true;
        solution->permutation[count] = (int)value;
    }
    if (count != n) {
        const char *amount = count < n ? "few" : "many";
        return bad_input(error,
                         "%s:%d: too %s numbers: after n and the cost there must be %d, but there are %d",
                         scanner->name, line, amount, n, count);
    }
    solution->zero_based = seen[0];
    if (seen[0] && seen[n])
        return bad_input(error, "%s:%d: the permutation has both 0 and %d; count from 1", scanner->name, line,
                         n);
    return true;
}

static bool read_solution(Scanner *scanner, int n, Solution *solution, qap_error *error) {
    if (!read_header(scanner, n, solution, error))
        return false;
    if (!read_permutation(scanner, n, solution, error))
        return false;
    return scanner_check_grouping(scanner, error);
}

bool solution_parse(const char *name, const char *text, const qap_instance *instance, Solution *solution,
                    qap_error *error) {
    const int n = instance->n;
    Scanner scanner = scanner_start(name, text);
    qap_error cause;
    if (!read_solution(&scanner, n, solution, &cause))
        return bad_input(
            error, "%s. A solution is n and the cost, then the permutation, as from 'solve --format sln'",
            cause.message);
    if (!solution->zero_based)
        for (int i = 0; i < n; i++)
            solution->permutation[i]--;
    int inverse[QAP_MAX_SIZE];
    invert_permutation(solution->permutation, n, inverse);
    solution->cost = qap_instance_cost(instance, solution->permutation);
    solution->inverse_cost = qap_instance_cost(instance, inverse);
    return true;
}
