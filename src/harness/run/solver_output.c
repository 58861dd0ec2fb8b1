#include "run/solver_output.h"

#include "problem/scanner.h"
#include "problem/solution_file.h"

#include <inttypes.h>

void fail_run(Run *run, RunStatus status, const char *reason) {
    if (run->status != RUN_OK)
        return;
    run->status = status;
    run->log = reason;
}

static void take_solution(SolverOutput *output, double seconds) {
    Run *run = output->run;
    Solution solution;
    qap_error error;
    if (!solution_parse("output", output->pending.items, output->instance, &solution, &error)) {
        fail_run(run, RUN_BAD_OUTPUT, string_format(output->arena, "%s", error.message));
    } else if (solution.cost != solution.stated_cost) {
        fail_run(
            run, RUN_WRONG_COST,
            string_format(output->arena, "it states %" PRId64 " for a permutation that costs %" PRId64 "%s",
                          solution.stated_cost, solution.cost,
                          solution.inverse_cost == solution.stated_cost ? "; it printed the inverse" : ""));
    } else if (run->trace.count == 0 || solution.cost < run->result.cost) {
        run->result.cost = solution.cost;
        *PUSH(output->arena, run->trace) = (qap_progress){.cost = solution.cost, .seconds = seconds};
        for (int site = 0; site < run->n; site++)
            run->permutation[site] = solution.permutation[site];
    }
    output->pending.count = 0;
    output->numbers = 0;
}

static void end_line(SolverOutput *output, double seconds) {
    *PUSH(output->arena, output->pending) = '\0';
    Scanner scanner = scanner_start("output", output->pending.items + output->line_start);
    scanner_skip_titles(&scanner, true);
    const long numbers = scanner_count_line(scanner);
    output->numbers += numbers;
    if (output->numbers >= output->instance->n + 2)
        take_solution(output, seconds);
    else if (numbers > 0)
        output->pending.items[output->pending.count - 1] = '\n';
    else
        output->pending.count = output->line_start;
    output->line_start = output->pending.count;
}

void solver_output_feed(SolverOutput *output, const char *bytes, size_t size, double seconds) {
    for (size_t i = 0; i < size && output->run->status == RUN_OK; i++) {
        if (bytes[i] == '\n')
            end_line(output, seconds);
        else
            *PUSH(output->arena, output->pending) = (char)(bytes[i] ? bytes[i] : '?');
    }
}

void solver_output_finish(SolverOutput *output, double seconds) {
    solver_output_feed(output, "\n", 1, seconds);
    if (output->numbers > 0)
        fail_run(output->run, RUN_BAD_OUTPUT, "its output ends in the middle of a solution");
    if (output->run->trace.count == 0)
        fail_run(output->run, RUN_BAD_OUTPUT,
                 "it printed no solution; expected n and the cost, then the permutation");
}
