#include "spec/command_files.h"

#include "system/paths.h"
#include "system/process.h"

#include <string.h>
#include <unistd.h>

/* Other files among the arguments may be outputs, which must not change the identity. */
static bool is_script(const char *path, bool follows_interpreter) {
    static const char *const extensions[] = {"py", "r", "jl", "sh", "jar", "pl", "rb", "m", "js", "lua"};
    bool script = follows_interpreter || access(path, X_OK) == 0;
    for (int i = 0; i < COUNT_OF(extensions); i++)
        script |= path_has_extension(path, extensions[i]);
    return script && is_file(path);
}

/* With `as_written`, an argument that had a placeholder is passed over. */
static void add_scripts(Arena *arena, const Node *written, bool as_written, CommandSolver *command) {
    bool awaits_script = !strchr(command->arguments.items[0], '/');
    for (int i = 1; i < command->arguments.count; i++) {
        const char *argument = as_written ? item_at(written, i)->text : command->arguments.items[i];
        const char *path = path_join(arena, command->folder, argument);
        const bool is_new = as_written || strings_find(&command->solver.files, path) < 0;
        if (is_new && is_script(path, awaits_script))
            strings_add(arena, &command->solver.files, path);
        if (*argument != '-')
            awaits_script = false;
    }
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
    if (!node || strstr(command->input, "{instance}") || strstr(command->input, "{seed}"))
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
    if (!command->program || !is_file(command->program) || access(command->program, X_OK) != 0)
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

bool command_files_find(Expansion *expansion, const Family *family, CommandSolver *command,
                        uint64_t *former_digest) {
    const Node *written = family->keys[VARIANT_COMMAND];
    if (!find_the_program(expansion, item_at(written, 0), command))
        return false;
    add_scripts(expansion->arena, written, true, command);
    if (!add_dependencies(expansion, family->keys[VARIANT_DEPENDS], command))
        return false;
    if (!take_digest(expansion, written, command))
        return false;
    *former_digest = command->digest;

    add_scripts(expansion->arena, written, false, command);
    if (!add_input(expansion, family->keys[VARIANT_STDIN], command))
        return false;
    return take_digest(expansion, written, command);
}
