#include "analysis/study.h"
#include "base/clock.h"
#include "base/words.h"
#include "cli/command.h"
#include "run/progress.h"
#include "search/params.h"
#include "spec/bindings.h"
#include "spec/budget.h"
#include "spec/instances.h"
#include "system/interrupt.h"
#include "system/message.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { AS_TEXT, AS_SOLUTION, AS_COST };
enum { DEFAULT_ITERATIONS = 2500 };
static const double SECONDS_BETWEEN_DRAWS = 0.1;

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
        config = "paper";
    Bindings bindings = {0};
    if (!bindings_read_config(invocation->arena, ".", config, NULL, &bindings, error))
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
    if (!limited)
        budget->iterations = DEFAULT_ITERATIONS;
    return true;
}

static void print_details(const PlanInstance *instance, const qap_options *options,
                          const qap_progress *result) {
    const double gap = gap_to_best_known((long double)result->cost, instance);
    printf("instance     %s\nn            %d\nseed         %" PRIu64 "\ncost         %" PRId64 "\n",
           instance->name, instance->n, options->seed, result->cost);
    if (instance->has_best_known)
        printf("best known   %" PRId64 "\n", instance->best_known);
    if (!isnan(gap))
        printf("gap          %.3f %%\n", gap);
    printf("iterations   %" PRId64 "\nsteps        %" PRId64
           "\ncpu seconds  %.3f\nkernel       %s\npermutation  ",
           result->iterations, result->steps, result->seconds, options->kernel);
}

static void print_result(int style, const PlanInstance *instance, const qap_options *options,
                         const qap_progress *result, const int *permutation) {
    if (style == AS_COST) {
        printf("%" PRId64 "\n", result->cost);
        return;
    }
    if (style == AS_SOLUTION)
        printf("%d %" PRId64 "\n", instance->n, result->cost);
    else
        print_details(instance, options, result);
    for (int site = 0; site < instance->n; site++) {
        const char separator = site + 1 < instance->n ? ' ' : '\n';
        printf("%d%c", permutation[site] + 1, separator);
    }
}

typedef struct {
    const PlanInstance *instance;
    const qap_budget *budget;
    qap_progress result;
    double started;
    double drawn;
} Watcher;

static bool show_progress(void *context) {
    Watcher *watcher = context;
    const double now = wall_seconds();
    if (watcher->instance && now - watcher->drawn > SECONDS_BETWEEN_DRAWS) {
        const ProgressLine line = {
            .share = budget_share(watcher->budget, &watcher->result),
            .instance = watcher->instance->name,
            .best_cost = watcher->result.cost,
            .best_gap = gap_to_best_known((long double)watcher->result.cost, watcher->instance)};
        progress_draw(&line, now - watcher->started);
        watcher->drawn = now;
    }
    return interrupt_pending();
}

static bool solve_located(const Invocation *invocation, const Located *located, const qap_params *params,
                          qap_options *options, qap_error *error) {
    PlanInstance instance = instance_from(located);
    if (!read_budget(invocation, &instance, &options->budget, error))
        return false;
    warn_if_endless(&instance, &options->budget);
    warn_of_unused_settings(invocation, params, instance.n);
    int *permutation = NEW(invocation->arena, int, instance.n);
    const int style = option_choice(invocation, "format");
    Watcher watcher = {.instance = style == AS_COST ? NULL : &instance,
                       .budget = &options->budget,
                       .started = wall_seconds(),
                       .drawn = wall_seconds()};
    options->should_stop = show_progress;
    options->context = &watcher;
    interrupt_defer(true);
    interrupt_install("Interrupted; that is the best solution so far.\n");
    const bool ok = qap_solve(located->data, params, options, permutation, &watcher.result, error);
    if (watcher.drawn - watcher.started > SECONDS_BETWEEN_DRAWS)
        progress_clear();
    if (ok)
        print_result(style, &instance, options, &watcher.result, permutation);
    fflush(stdout);
    interrupt_defer(false);
    return ok;
}

static bool read_options(const Invocation *invocation, qap_options *options, qap_error *error) {
    KernelId kernel = KERNEL_PORTABLE;
    if (!option_kernel(invocation, &kernel, error))
        return false;
    int64_t seed = 1;
    if (!option_whole(invocation, "seed", 0, INT64_MAX, &seed, error))
        return false;
    *options = (qap_options){.seed = (uint64_t)seed, .kernel = KERNEL_NAMES[kernel]};
    return true;
}

/* The caller frees `params` and `located`, whatever the outcome. */
static bool read_and_solve(const Invocation *invocation, qap_params *params, Located *located,
                           qap_error *error) {
    qap_options options;
    if (!read_options(invocation, &options, error))
        return false;
    if (!read_params(invocation, params, error))
        return false;
    if (!locate_instance(invocation->arena, ".", invocation->operands.items[0], located, error))
        return false;
    return solve_located(invocation, located, params, &options, error);
}

static bool solve(Invocation *invocation, qap_error *error) {
    if (option_choice(invocation, "format") == AS_COST)
        message_silence(true);
    qap_params *params = memory_require(qap_params_create());
    Located located = {0};
    const bool ok = read_and_solve(invocation, params, &located, error);
    qap_instance_free(located.data);
    qap_params_free(params);
    return ok;
}

const Command SOLVE_COMMAND = {
    .name = "solve",
    .operands = "INSTANCE",
    .summary = "Solve one instance, given by its path or its catalogue name",
    .details = "The first limit reached ends the run. Without any, it makes 2500 iterations.",
    .example = "qapbench solve tai50a --config strong --seconds 2",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = {{"config", "NAME", "paper (the default), literal, strong, best, or a file of parameters", 0},
                {"set", "KEY=VALUE", "Set a parameter; may be repeated", 0},
                {"seed", "S", "Seed (default: 1)", 0},
                KERNEL_OPTION,
                {"iterations", "N", "Limit on iterations", 0},
                {"steps", "N", "Limit on tabu steps", 0},
                {"seconds", "S", "Limit on CPU time", 0},
                {"target", "COST", "Stop at this cost, or at best_known", 0},
                {"format", "text|sln|cost", "A summary, QAPLIB's solution format, or the cost alone", 0}},
    .run = solve};
