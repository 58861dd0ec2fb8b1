#include "spec/command.h"

#include "base/words.h"
#include "system/paths.h"
#include "system/placeholders.h"
#include "system/process.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

/* Without limits of its own, a solver gets room to start up and to overrun its budget a little. */
static const double OVERRUN_FACTOR = 1.5, START_UP_SECONDS = 5, WALL_FACTOR = 3, UNBUDGETED_SECONDS = 3600;

static Strings placeholders_of(Arena *arena, const Node *command) {
    Strings names = {0};
    FOR_EACH (argument, command->entries)
        placeholders_list(arena, argument->value->text, &names);
    return names;
}

bool command_uses(const Family *family, const char *placeholder) {
    Arena arena = {0};
    const Strings names = placeholders_of(&arena, family->keys[VARIANT_COMMAND]);
    const bool used = names.count && word_index(placeholder, names.items) >= 0;
    arena_release(&arena);
    return used;
}

/* Other files among the arguments may be outputs, which must not change the identity. */
static bool is_script(const char *path, bool follows_interpreter) {
    static const char *const extensions[] = {"py", "r", "jl", "sh", "jar", "pl", "rb", "m", "js", "lua"};
    bool script = follows_interpreter || access(path, X_OK) == 0;
    for (int i = 0; i < COUNT_OF(extensions); i++)
        script |= path_has_extension(path, extensions[i]);
    return script && is_file(path);
}

static bool find_files(const Expansion *expansion, const Family *family, Program *program) {
    Arena *arena = expansion->arena;
    const Node *command = family->keys[VARIANT_COMMAND], *first = item_at(command, 0),
               *depends = family->keys[VARIANT_DEPENDS];
    const bool on_path = !strchr(first->text, '/');
    program->path =
        on_path ? find_program(arena, first->text) : path_from_user(arena, program->folder, first->text);
    if (!program->path || !is_file(program->path) || access(program->path, X_OK) != 0)
        return document_mistake(
            first, expansion->error,
            "cannot find an executable '%.200s'; install it, or give its path from the spec, as in ./solver",
            first->text);
    strings_add(arena, &program->files, program->path);
    bool awaits_script = on_path;
    for (int i = 1; i < item_count(command); i++) {
        const char *path = path_join(arena, program->folder, item_at(command, i)->text);
        if (is_script(path, awaits_script))
            strings_add(arena, &program->files, path);
        awaits_script &= *item_at(command, i)->text == '-';
    }
    for (int i = 0; i < item_count(depends); i++) {
        const Node *node = item_at(depends, i);
        const char *path = path_from_user(arena, program->folder, node->text);
        if (!is_file(path))
            return document_mistake(node, expansion->error,
                                    "there is no file '%.200s'; paths are relative to the spec", node->text);
        strings_add(arena, &program->files, path);
    }
    return program_digest(program, &program->digest, expansion->error) || at_node(command, expansion->error);
}

bool read_command(Expansion *expansion, Family *family) {
    const Node *command = family->keys[VARIANT_COMMAND];
    if (command->kind != NODE_LIST || command->entries.count == 0)
        return document_mistake(command, expansion->error,
                                "a command is a list, since no shell splits it: [./solver, \"{instance}\"]");
    FOR_EACH (argument, command->entries) {
        if (argument->value->kind != NODE_SCALAR)
            return document_mistake(
                argument->value, expansion->error,
                "an argument must be text; put quotes around a placeholder, as in \"{seed}\"");
        placeholders_list(expansion->arena, argument->value->text, &expansion->placeholders);
    }
    Program *program = NEW(expansion->arena, Program, 1);
    program->folder = path_absolute(expansion->arena, expansion->folder);
    family->program = program;
    return find_files(expansion, family, program);
}

static bool resolve_limits(const Expansion *expansion, const Family *family, const PlanInstance *instance,
                           Call *call) {
    double *const fields[LIMIT_KEY_COUNT] = {&call->cpu_seconds, &call->wall_seconds, &call->memory_mb};
    const Node *const mappings[] = {expansion->keys[SPEC_LIMITS], family->keys[VARIANT_LIMITS]};
    for (int i = 0; i < COUNT_OF(mappings); i++) {
        const Node *limits[LIMIT_KEY_COUNT];
        if (!read_keys(mappings[i], "limits", LIMIT_KEYS, limits, expansion->error))
            return false;
        for (int key = 0; key < LIMIT_KEY_COUNT; key++)
            if (limits[key] && !read_number(limits[key], LIMIT_KEYS[key].name, instance->n, 0.01, 1e9,
                                            fields[key], expansion->error))
                return false;
    }
    const double budget = instance->budget.seconds;
    if (call->cpu_seconds == 0)
        call->cpu_seconds = budget > 0 ? OVERRUN_FACTOR * budget + START_UP_SECONDS : UNBUDGETED_SECONDS;
    if (call->wall_seconds == 0)
        call->wall_seconds = WALL_FACTOR * call->cpu_seconds;
    return true;
}

typedef struct {
    Strings names, values;
} Substitutions;

static void bind(Arena *arena, Substitutions *bindings, const char *name, const char *value) {
    strings_add(arena, &bindings->names, name);
    strings_add(arena, &bindings->values, value);
}

static bool bind_all(const Expansion *expansion, const PlanInstance *instance, const Bindings *values,
                     Substitutions *bindings) {
    Arena *arena = expansion->arena;
    bind(arena, bindings, "instance", "{instance}");
    bind(arena, bindings, "seed", "{seed}");
    bind(arena, bindings, "n", string_format(arena, "%d", instance->n));
    for (Unit unit = 0; unit < UNIT_COUNT; unit++)
        if (budget_limit(&instance->budget, unit) > 0)
            bind(arena, bindings, UNIT_NAMES[unit], exact_text(arena, budget_limit(&instance->budget, unit)));
    if (instance->budget.has_target)
        bind(arena, bindings, "target", string_format(arena, "%" PRId64, instance->budget.target));
    FOR_EACH (binding, *values) {
        Settings settings = {0};
        double value = 0;
        const int parameter = binding->parameter;
        if (parameter == NOT_OURS) {
            bind(arena, bindings, binding->name, binding->values->text);
            continue;
        }
        if (!parameter_value(parameter, binding->values->text, instance->n, &value, expansion->error))
            return at_node(binding->values, expansion->error);
        settings_set(&settings, parameter, value);
        bind(arena, bindings, binding->name, setting_text(arena, &settings, parameter));
    }
    return true;
}

const Call *resolve_call(const Expansion *expansion, const Family *family, const PlanInstance *instance,
                         const Bindings *values) {
    Arena *arena = expansion->arena;
    Call *call = NEW(arena, Call, 1);
    Substitutions bindings = {0};
    if (!resolve_limits(expansion, family, instance, call) ||
        !bind_all(expansion, instance, values, &bindings))
        return NULL;
    FOR_EACH (argument, family->keys[VARIANT_COMMAND]->entries) {
        Strings used = {0};
        placeholders_list(arena, argument->value->text, &used);
        for (int i = 0; i < used.count; i++) {
            if (word_index(used.items[i], bindings.names.items) < 0) {
                unknown_word(expansion->error, "placeholder", used.items[i], bindings.names.items);
                at_node(argument->value, expansion->error);
                return NULL;
            }
        }
        strings_add(
            arena, &call->arguments,
            placeholders_fill(arena, argument->value->text, &bindings.names, &bindings.values, false));
    }
    return call;
}

/* Limits stay out of it: they only decide whether a run fails, and failed runs can be retried. */
const char *describe_call(Arena *arena, const Family *family, const Call *call) {
    return string_format(arena, "program=%016" PRIx64 " %s", family->program->digest,
                         shell_command(arena, &call->arguments));
}
