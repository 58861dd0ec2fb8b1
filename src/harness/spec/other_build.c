#include "spec/expansion.h"

#include "solver/command/command.h"
#include "system/paths.h"

#include <inttypes.h>

/* Our algorithms need only the budget. */
static const double ENDLESS_SECONDS = 1e7;

static void add_option(Arena *arena, Strings *arguments, const char *name, const char *value) {
    strings_add_format(arena, arguments, "--%s", name);
    strings_add(arena, arguments, value);
}

/* The config goes by its name, since the other build has its own idea of it. */
static void add_settings(const Expansion *expansion, const CellRequest *request, Strings *arguments) {
    Arena *arena = expansion->arena;
    const Node *config = request->family->keys[VARIANT_CONFIG];
    if (!config)
        config = expansion->keys[SPEC_CONFIG];
    if (config)
        add_option(arena, arguments, "config", config->text);
    FOR_EACH (binding, request->values)
        if (binding->values->file == expansion->root->file)
            add_option(arena, arguments, "set",
                       string_format(arena, "%s=%s", binding->name, binding->values->text));
}

static void add_budget(Arena *arena, const qap_budget *budget, Strings *arguments) {
    for (Unit unit = 0; unit < UNIT_COUNT; unit++)
        if (budget_limit(budget, unit) > 0)
            add_option(arena, arguments, UNIT_NAMES[unit],
                       string_of_number(arena, budget_limit(budget, unit)));
    if (budget->has_target)
        add_option(arena, arguments, "target", string_format(arena, "%" PRId64, budget->target));
}

bool resolve_other_build(Expansion *expansion, const CellRequest *request, const char *program,
                         const char *folder, Resolved *resolved) {
    Arena *arena = expansion->arena;
    const qap_instance *data = request->instance->data;
    if (data->fixed || data->start)
        return bad_input(expansion->error, "another build cannot be given fixed firms or a start");
    CommandSolver *command = command_solver_create(arena);
    command->program = program;
    command->folder = path_absolute(arena, folder);
    command->limits = (Limits){.cpu_seconds = ENDLESS_SECONDS, .wall_seconds = ENDLESS_SECONDS};
    Strings *arguments = &command->arguments;
    strings_add(arena, arguments, "qapbench");
    strings_add(arena, arguments, "solve");
    strings_add(arena, arguments, "{instance}");
    add_option(arena, arguments, "seed", "{seed}");
    add_option(arena, arguments, "format", "sln");
    add_settings(expansion, request, arguments);
    add_budget(arena, request->budget, arguments);
    *resolved = (Resolved){&command->solver, NULL};
    return true;
}
