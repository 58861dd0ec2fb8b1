/* Variants that run another solver. */
#include "solver/command/command.h"
#include "base/expression.h"
#include "base/words.h"
#include "solver/command/placeholders.h"
#include "solver/command/scripts.h"
#include "spec/expansion.h"
#include "spec/fields.h"
#include "spec/former.h"
#include "spec/ranges.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/process.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

/* Without limits of its own, a solver gets room to start up and to overrun its budget a little. */
static const double OVERRUN_FACTOR = 1.5;
static const double START_UP_SECONDS = 5;
static const double WALL_FACTOR = 3;
static const double UNBUDGETED_SECONDS = 3600;

static const double LOWEST_LIMIT = 0.01;
static const double MOST_MEMORY_MB = 1e9;

static void list_placeholders(Arena *arena, const Family *family, Strings *names) {
    FOR_EACH (argument, family->keys[VARIANT_COMMAND]->entries)
        placeholders_list(arena, argument->value->text, names);
    if (family->keys[VARIANT_STDIN])
        placeholders_list(arena, family->keys[VARIANT_STDIN]->text, names);
}

bool command_uses(const Family *family, const char *placeholder) {
    Arena arena = {0};
    Strings names = {0};
    list_placeholders(&arena, family, &names);
    const bool used = names.count && word_index(placeholder, names.items) >= 0;
    arena_release(&arena);
    return used;
}

bool read_command(Expansion *expansion, const Family *family) {
    qap_error *error = expansion->error;
    const Node *command = family->keys[VARIANT_COMMAND];
    const Node *input = family->keys[VARIANT_STDIN];
    const Node *anytime = family->keys[VARIANT_ANYTIME];
    if (command->kind != NODE_LIST || command->entries.count == 0)
        return document_mistake(command, error,
                                "a command is a list, since no shell splits it: [./solver, \"{instance}\"]");
    FOR_EACH (argument, command->entries)
        if (argument->value->kind != NODE_SCALAR)
            return document_mistake(
                argument->value, error,
                "an argument must be text; put quotes around a placeholder, as in \"{seed}\"");
    if (input && !expect_scalar(input, "stdin", error))
        return false;
    if (anytime && word_truth(anytime->text) < 0)
        return document_mistake(anytime, error, "anytime must be true or false");
    list_placeholders(expansion->arena, family, &expansion->placeholders);
    return true;
}

static bool read_time_limit(const Node *node, const char *what, int n, double *seconds, qap_error *error) {
    if (!node)
        return true;
    return read_seconds(node, what, n, LOWEST_LIMIT, seconds, error);
}

static bool read_limits(const Expansion *expansion, const Node *mapping, int n, Limits *limits) {
    const Node *nodes[LIMIT_KEY_COUNT];
    if (!read_keys(mapping, "limits", LIMIT_KEYS, nodes, expansion->error))
        return false;
    qap_error *error = expansion->error;
    if (!read_time_limit(nodes[LIMIT_SECONDS], "seconds", n, &limits->cpu_seconds, error))
        return false;
    if (!read_time_limit(nodes[LIMIT_WALL_SECONDS], "wall_seconds", n, &limits->wall_seconds, error))
        return false;
    if (!nodes[LIMIT_MEMORY_MB])
        return true;
    return read_number(nodes[LIMIT_MEMORY_MB], "memory_mb", n, LOWEST_LIMIT, MOST_MEMORY_MB,
                       &limits->memory_mb, error);
}

static bool resolve_limits(const Expansion *expansion, const CellRequest *request, CommandSolver *command) {
    const Node *const *keys = request->family->keys;
    Limits *limits = &command->limits;
    if (!read_limits(expansion, expansion->keys[SPEC_LIMITS], request->instance->n, limits))
        return false;
    if (!read_limits(expansion, keys[VARIANT_LIMITS], request->instance->n, limits))
        return false;
    const double budget = request->budget->seconds;
    command->anytime = keys[VARIANT_ANYTIME] && word_truth(keys[VARIANT_ANYTIME]->text);
    const bool has_an_end = budget != 0 || request->budget->has_target;
    if (command->anytime && !has_an_end)
        return document_mistake(
            keys[VARIANT_ANYTIME], expansion->error,
            "an anytime solver is stopped at the budget's seconds or target; give one of them");
    const bool stops_early = limits->cpu_seconds > 0 && limits->cpu_seconds < budget;
    if (command->anytime && stops_early)
        return document_mistake(
            keys[VARIANT_ANYTIME], expansion->error,
            "the limit of %g s would stop the solver before its budget; raise or remove it",
            limits->cpu_seconds);
    if (limits->cpu_seconds == 0)
        limits->cpu_seconds = budget > 0 ? OVERRUN_FACTOR * budget + START_UP_SECONDS : UNBUDGETED_SECONDS;
    if (limits->wall_seconds == 0)
        limits->wall_seconds = WALL_FACTOR * limits->cpu_seconds;
    return true;
}

/* What the placeholders stand for. */
typedef struct {
    Arena *arena;
    Strings names;
    Strings values;

} Substitutions;

static void substitute(Substitutions *substitutions, const char *name, const char *value) {
    strings_add(substitutions->arena, &substitutions->names, name);
    strings_add(substitutions->arena, &substitutions->values, value);
}

static void substitute_run(Substitutions *substitutions, const CellRequest *request) {
    Arena *arena = substitutions->arena;
    substitute(substitutions, "instance", "{instance}");
    substitute(substitutions, "seed", "{seed}");
    substitute(substitutions, "n", string_format(arena, "%d", request->instance->n));
    for (Unit unit = 0; unit < UNIT_COUNT; unit++)
        if (budget_limit(request->budget, unit) > 0)
            substitute(substitutions, UNIT_NAMES[unit],
                       string_of_number(arena, budget_limit(request->budget, unit)));
    if (request->budget->has_target)
        substitute(substitutions, "target", string_format(arena, "%" PRId64, request->budget->target));
}

static double round_as_before(Expansion *expansion, const Binding *binding, double value) {
    if (!former_was_whole(binding->name))
        return value;
    const Node *node = binding->values;
    const double whole = tolerant_floor(value);
    const bool vanishes = whole == 0 && value > 0;
    if (vanishes && !expansion->warned_of_rounding) {
        expansion->warned_of_rounding = true;
        message_warn("%s:%d:%d: %s = %g is rounded down to 0; to keep the fraction, give it another name",
                     node->file, node->line, node->column, binding->name, value);
    }
    return whole;
}

/* Our own parameters accept N for n; to anyone else's it is a letter, as in Y or N. */
static bool is_formula(const Binding *binding) {
    const char *text = binding->values->text;
    bool uses_n = false;
    if (!expression_check(text, &uses_n, NULL) || !uses_n)
        return false;
    return binding->parameter || !strchr(text, 'N');
}

static void warn_of_dots(Expansion *expansion, const Binding *binding) {
    const Node *node = binding->values;
    if (node->quoted || !looks_like_range(node->text))
        return;
    FOR_EACH (known, expansion->warned_of_dots)
        if (*known == node)
            return;
    *PUSH(expansion->arena, expansion->warned_of_dots) = node;
    const char *dots = strstr(node->text, "..");
    message_warn("%s:%d:%d: the command gets %s as '%s', in one run; for an axis write a list or {from: "
                 "%.*s, to: %s}, and to keep the text put quotes around it",
                 node->file, node->line, node->column, binding->name, node->text, (int)(dots - node->text),
                 node->text, dots + strlen(".."));
}

static bool substitute_parameter(Expansion *expansion, Substitutions *substitutions, const Binding *binding,
                                 int n) {
    const char *text = binding->values->text;
    if (!is_formula(binding)) {
        warn_of_dots(expansion, binding);
        substitute(substitutions, binding->name, text);

        return true;
    }
    double value = 0;
    if (!expression_value(text, n, &value, expansion->error))
        return at_node(binding->values, expansion->error);
    substitute(substitutions, binding->name,
               string_of_number(substitutions->arena, round_as_before(expansion, binding, value)));
    return true;
}

static bool check_placeholders(const Expansion *expansion, const Substitutions *substitutions,
                               const Node *node) {
    Strings used = {0};
    placeholders_list(substitutions->arena, node->text, &used);
    FOR_EACH (name, used) {
        if (word_index(*name, substitutions->names.items) < 0) {
            unknown_word(expansion->error, "placeholder", *name, substitutions->names.items);
            return at_node(node, expansion->error);
        }
    }
    return true;
}

/* The run's own placeholders come first, so a parameter of the same name would never arrive. */
static bool check_not_reserved(const Expansion *expansion, const Substitutions *substitutions,
                               const Binding *binding) {
    if (word_index(binding->name, substitutions->names.items) < 0)
        return true;
    const char *source = "the spec's 'budget'";
    if (same_word(binding->name, "seed"))
        source = "the spec's 'seeds'";
    if (same_word(binding->name, "instance") || same_word(binding->name, "n"))
        source = "the spec's 'instances'";
    return document_mistake(
        binding->values, expansion->error,
        "the name %s is reserved: {%s} comes from %s; set it there, or give the parameter another name",
        binding->name, binding->name, source);
}

static bool add_parameters(Expansion *expansion, const CellRequest *request, Substitutions *substitutions,
                           CommandSolver *command) {
    Arena *arena = expansion->arena;
    FOR_EACH (binding, request->values) {
        if (!check_not_reserved(expansion, substitutions, binding))
            return false;
        if (!substitute_parameter(expansion, substitutions, binding, request->instance->n))
            return false;
        const char *value = substitutions->values.items[substitutions->values.count - 1];
        strings_add(arena, &command->solver.own_parameters, binding->name);
        strings_add(arena, &command->values, string_copy(arena, value, strlen(value)));
    }
    return true;
}

static bool fill_command(Expansion *expansion, const CellRequest *request, Substitutions *substitutions,
                         CommandSolver *command) {
    Arena *arena = expansion->arena;
    const Strings *names = &substitutions->names;
    substitute_run(substitutions, request);
    if (!add_parameters(expansion, request, substitutions, command))
        return false;
    FOR_EACH (argument, request->family->keys[VARIANT_COMMAND]->entries) {
        const char *text = argument->value->text;
        if (!check_placeholders(expansion, substitutions, argument->value))
            return false;
        strings_add(arena, &command->arguments,
                    placeholders_fill(arena, text, names, &substitutions->values, false));
    }
    const Node *input = request->family->keys[VARIANT_STDIN];
    if (!input)
        return true;
    command->input = placeholders_fill(arena, input->text, names, &substitutions->values, false);
    return check_placeholders(expansion, substitutions, input);
}

static bool add_dependencies(const Expansion *expansion, const Node *depends, CommandSolver *command) {
    for (int i = 0; i < item_count(depends); i++) {
        const Node *node = item_at(depends, i);
        const char *path = path_from_user(expansion->arena, command->folder, node->text);
        if (!is_file(path))
            return document_mistake(node, expansion->error,
                                    "there is no file '%.200s'; paths are relative to the spec", node->text);
        strings_add(expansion->arena, &command->solver.files, path);
    }
    return true;
}

static bool add_input(const Expansion *expansion, const Node *node, CommandSolver *command) {
    if (!node)
        return true;
    if (strstr(command->input, "{instance}") || strstr(command->input, "{seed}"))
        return true;
    const char *path = path_from_user(expansion->arena, command->folder, command->input);
    if (!is_file(path))
        return document_mistake(node, expansion->error,
                                "there is no file '%.200s'; for the instance write stdin: \"{instance}\"",
                                command->input);
    strings_add(expansion->arena, &command->solver.files, path);
    return true;
}

static bool find_the_program(const Expansion *expansion, const Node *node, CommandSolver *command) {
    const char *name = command->arguments.items[0];
    if (strchr(name, '/'))
        command->program = path_from_user(expansion->arena, command->folder, name);
    else
        command->program = find_program(expansion->arena, name);
    if (!command->program || !is_executable(command->program))
        return document_mistake(
            node, expansion->error,
            "cannot find an executable '%.200s'; install it, or give its path from the spec, as in ./solver",
            name);
    strings_add(expansion->arena, &command->solver.files, command->program);
    return true;
}

static bool same_strings(const Strings *a, const Strings *b) {
    if (a->count != b->count)
        return false;
    for (int i = 0; i < a->count; i++)
        if (strcmp(a->items[i], b->items[i]) != 0)
            return false;
    return true;
}

static bool take_digest(Expansion *expansion, const Node *node, CommandSolver *command) {
    const DigestedFiles *found = NULL;
    FOR_EACH (known, expansion->digests)
        if (same_strings(&known->files, &command->solver.files))
            found = known;
    if (!found) {
        DigestedFiles *fresh = PUSH(expansion->arena, expansion->digests);
        fresh->files = command->solver.files;
        fresh->stamp = command_stamp(&fresh->files);
        if (!command_digest(&fresh->files, &fresh->digest, expansion->error))
            return at_node(node, expansion->error);
        found = fresh;
    }
    command->digest = found->digest;
    command->stamp = found->stamp;
    return true;
}

/* The files whose content decides what the command does, and their digest. */
static bool find_named_files(Expansion *expansion, const Family *family, CommandSolver *command) {
    const Node *written = family->keys[VARIANT_COMMAND];
    if (!find_the_program(expansion, item_at(written, 0), command))
        return false;
    Strings words = {0};
    FOR_EACH (word, written->entries)
        strings_add(expansion->arena, &words, word->value->text);
    scripts_add_written(expansion->arena, &words, command);
    if (!add_dependencies(expansion, family->keys[VARIANT_DEPENDS], command))
        return false;
    return take_digest(expansion, written, command);
}

/* Adds those that the spec does not name as such. */
static bool find_hidden_files(Expansion *expansion, const Family *family, CommandSolver *command) {

    scripts_add_hidden(expansion->arena, command);
    if (!add_input(expansion, family->keys[VARIANT_STDIN], command))
        return false;
    return take_digest(expansion, family->keys[VARIANT_COMMAND], command);
}

bool resolve_command(Expansion *expansion, const CellRequest *request, Resolved *resolved) {
    const char *extension = instance_extension(request->instance->data);
    if (extension)
        return document_mistake(
            request->family->keys[VARIANT_COMMAND], expansion->error,
            "%s cannot be given a problem with %s, since QAPLIB's format has no place for that",
            request->family->name, extension);
    CommandSolver *command = command_solver_create(expansion->arena);
    command->folder = path_absolute(expansion->arena, expansion->solvers.folder);
    Substitutions substitutions = {.arena = request->scratch};
    if (!resolve_limits(expansion, request, command))
        return false;
    if (!fill_command(expansion, request, &substitutions, command))
        return false;
    if (!find_named_files(expansion, request->family, command))
        return false;
    resolved->solver = &command->solver;
    resolved->former_identity =
        former_command_identity(request, *command, &substitutions.names, &substitutions.values);
    return find_hidden_files(expansion, request->family, command);
}
