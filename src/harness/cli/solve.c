#include "base/words.h"
#include "cli/problem_options.h"
#include "report/answer_formats.h"
#include "search/params.h"
#include "spec/bindings.h"
#include "spec/budget.h"
#include "system/message.h"
#include "workflow/solve_one.h"

#include <string.h>

enum { AS_TEXT, AS_SOLUTION, AS_COST, AS_JSON, AS_CSV };
enum { DEFAULT_ITERATIONS = 2500, MOST_THREADS = 1024 };

/* Steps times n^2. It ends the default search of a large problem after about half a minute. */
static const int64_t DEFAULT_CELLS = 500000000000;

static void warn_of_unused_settings(const Invocation *invocation, const qap_params *params, int n) {
    Settings settings;
    if (!params_resolve(invocation->arena, params, n, &(qap_budget){0}, &settings, NULL))
        return;
    FOR_EACH (setting, *option_values(invocation, "set")) {
        const char *name = string_copy(invocation->arena, *setting, strcspn(*setting, " ="));
        if (same_word(name, ALGORITHM_PARAMETER.name) || algorithm_parameter(settings.algorithm, name))
            continue;
        message_warn("%s has no effect, since %s has no such parameter", name, settings.algorithm->name);
    }
}

static bool read_params(const Invocation *invocation, qap_params *params, qap_error *error) {
    const char *config = option_text(invocation, "config");
    if (!config)
        config = options_name_tables(invocation) ? "best" : "paper";
    Bindings bindings = {0};
    if (!bindings_read_config(invocation->arena, ".", config, NULL, NULL, &bindings, error))
        return false;
    FOR_EACH (binding, bindings)
        if (!qap_params_set(params, binding->name, binding->values->text, error))
            return false;
    FOR_EACH (setting, *option_values(invocation, "set")) {
        const char *equals = strchr(*setting, '=');
        if (!equals)
            return bad_input(error, "--set takes KEY=VALUE, as in T=100, not '%s'", *setting);
        const char *name = string_copy(invocation->arena, *setting, strcspn(*setting, " ="));
        if (!qap_params_set(params, name, equals + 1 + strspn(equals + 1, " "), error))
            return add_context(error, "--set: ");
    }
    return true;
}

static bool read_budget(const Invocation *invocation, const PlanInstance *instance, qap_budget *budget,
                        qap_error *error) {
    bool limited = false;
    for (int key = 0; key < BUDGET_KEY_COUNT; key++) {
        const Node node = {.file = string_format(invocation->arena, "--%s", BUDGET_KEYS[key].name),
                           .text = option_text(invocation, BUDGET_KEYS[key].name)};
        if (!node.text)
            continue;
        limited = true;
        if (!read_limit(&node, key, instance, budget, error))
            return false;
    }
    if (limited)
        return true;
    budget->iterations = DEFAULT_ITERATIONS;
    if (options_name_tables(invocation))
        budget->steps = DEFAULT_CELLS / ((int64_t)instance->n * instance->n);
    return true;
}

static bool read_options(const Invocation *invocation, SolveRequest *request, qap_error *error) {
    static void (*const formats[])(FILE *, const Answer *) = {[AS_TEXT] = answer_as_text,
                                                              [AS_SOLUTION] = answer_as_solution,
                                                              [AS_COST] = answer_as_cost,
                                                              [AS_JSON] = answer_as_json,
                                                              [AS_CSV] = answer_as_csv};
    KernelId kernel = KERNEL_PORTABLE;
    if (!option_kernel(invocation, &kernel, error))
        return false;
    int64_t seed = 1;
    if (!option_whole(invocation, "seed", 0, INT64_MAX, &seed, error))
        return false;
    int64_t threads = 1;
    if (!option_whole(invocation, "jobs", 1, MOST_THREADS, &threads, error))
        return false;
    const int format = option_choice(invocation, "format");
    const bool shows_bound = format == AS_TEXT || format == AS_JSON;
    *request =
        (SolveRequest){.options = {.seed = (uint64_t)seed, .kernel = KERNEL_NAMES[kernel]},
                       .threads = (int)threads,
                       .bound = shows_bound ? (BoundWish)option_choice(invocation, "bound") : BOUND_NEVER,
                       .picture = option_text(invocation, "plot"),
                       .print = formats[format],
                       .shows_progress = format != AS_COST};
    return true;
}

static bool check_operands(const Invocation *invocation, qap_error *error) {
    const Strings *operands = &invocation->operands;
    if (operands->count == 2)
        return bad_input(
            error, "too many arguments. If these are the two matrices, write --flows FILE --distances FILE");
    if (operands->count == 0 && !options_name_tables(invocation))
        return bad_input(error, "too few arguments. Usage: qapbench solve INSTANCE, or with --flows and "
                                "--distances (see --help)");
    return true;
}

static void hint_at_best(const Invocation *invocation) {
    if (option_choice(invocation, "format") != AS_TEXT || options_name_tables(invocation))
        return;
    if (!option_text(invocation, "config") && !option_text(invocation, "set"))
        message_note("This was the paper's search; --config best is usually stronger.");
}

/* The caller frees `params` and `located`, whatever the outcome. */
static bool read_and_solve(const Invocation *invocation, qap_params *params, Located *located,
                           qap_error *error) {
    SolveRequest request;
    if (!check_operands(invocation, error) || !read_options(invocation, &request, error))
        return false;
    if (!read_params(invocation, params, error))
        return false;
    const bool is_quiet = option_choice(invocation, "format") == AS_COST;
    if (!locate_problem(invocation, invocation->operands.count ? invocation->operands.items[0] : NULL,
                        is_quiet, located, error))
        return false;
    if (!is_quiet)
        tell_of_tables(located->layout);
    const PlanInstance instance = instance_from(located);
    if (!read_budget(invocation, &instance, &request.options.budget, error))
        return false;
    /* Someone has reached a best-known cost, and Ctrl-C keeps the answer so far. */
    if (!instance.has_best_known || request.options.budget.target < instance.best_known)
        warn_if_endless(&instance, &request.options.budget);
    warn_of_unused_settings(invocation, params, instance.n);
    request.located = located;
    request.params = params;
    if (!solve_one(invocation->arena, &request, error))
        return false;
    hint_at_best(invocation);
    return true;
}

static bool solve(Invocation *invocation, qap_error *error) {
    qap_params *params = memory_require(qap_params_create());
    Located located = {0};
    const bool ok = read_and_solve(invocation, params, &located, error);
    qap_instance_free(located.data);
    qap_params_free(params);
    return ok;
}

const Command SOLVE_COMMAND = {
    .name = "solve",
    .operands = "[INSTANCE]",
    .summary = "Solve one instance, or a problem from a spreadsheet",
    .details = "Give a path, a catalogue name, or --flows and --distances. The first limit reached ends the "
               "run. Without any, it makes 2500 iterations, or fewer on a large problem from a spreadsheet.",
    .example = "qapbench solve tai50a --config best --seconds 2",
    .most_operands = 2,
    .options =
        {{"config", "NAME",
          "paper, literal, strong, best or a file of parameters (default: paper, but best with --flows)", 0},
         {"set", "KEY=VALUE", "Set a parameter; may be repeated", 0},
         {"seed", "S", "Seed (default: 1)", 0},
         {"jobs", "N", "Make N searches at once, each with the whole budget, and keep the best (default: 1)",
          'j'},
         KERNEL_OPTION,
         {"iterations", "N", "Limit on iterations", 0},
         {"steps", "N", "Limit on steps (tabu moves, or swaps and sweeps of annealing)", 0},
         {"seconds", "S", "Limit on CPU time", 0},
         {"target", "COST", "Stop at this cost, or at best_known", 0},
         {"format", "text|sln|cost|json|csv",
          "A summary, QAPLIB's solution format, the cost alone, JSON, or a table of firms and sites", 0},
         {"bound", "auto|always|never",
          "Whether to find a bound on the optimum; auto skips it after a short search of a large instance",
          0},
         {"plot", "FILE", "Draw the layout as SVG, PNG or PDF; needs coordinates", 0},
         PROBLEM_OPTIONS},
    .run = solve};
