#include "spec/command_files.h"

#include "spec/scripts.h"
#include "system/paths.h"
#include "system/process.h"

#include <string.h>
#include <unistd.h>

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

static bool is_executable(const char *path) {
    return is_file(path) && access(path, X_OK) == 0;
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

bool command_files_find(Expansion *expansion, const Family *family, CommandSolver *command,
                        uint64_t *former_digest) {
    const Node *written = family->keys[VARIANT_COMMAND];
    if (!find_the_program(expansion, item_at(written, 0), command))
        return false;
    scripts_add_arguments(expansion->arena, written, true, command);
    if (!add_dependencies(expansion, family->keys[VARIANT_DEPENDS], command))
        return false;
    if (!take_digest(expansion, written, command))
        return false;
    *former_digest = command->digest;

    scripts_add_arguments(expansion->arena, written, false, command);
    scripts_add_hidden(expansion->arena, command);
    if (!add_input(expansion, family->keys[VARIANT_STDIN], command))
        return false;
    return take_digest(expansion, written, command);
}
