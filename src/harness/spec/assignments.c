#include "spec/assignments.h"

#include "base/text.h"
#include "base/words.h"
#include "search/settings.h"
#include "system/embedded.h"
#include "system/paths.h"

#include <stdlib.h>

#define SHIPPED_PREFIX "configs/"

const Assignment *find_assignment(const Assignments *assignments, const char *name) {
    FOR_EACH (assignment, *assignments)
        if (same_word(assignment->name, name))
            return assignment;
    return NULL;
}

void assign(Arena *arena, Assignments *assignments, Assignment assignment) {
    Assignment *earlier = (Assignment *)find_assignment(assignments, assignment.name);
    *(earlier ? earlier : PUSH(arena, *assignments)) = assignment;
}

static bool check_values(const Assignment *assignment, qap_error *error) {
    if (item_count(assignment->values) == 0)
        return mistake(assignment->values, error, "the list of %s is empty; give at least one value",
                       assignment->name);
    for (int i = 0; i < item_count(assignment->values); i++) {
        const Node *value = item_at(assignment->values, i);
        const char *text = NULL;
        if (!read_label(value, assignment->name, &text, error))
            return false;
        if (assignment->parameter != NOT_OURS && !parameter_check(assignment->parameter, text, error))
            return at_node(value, error);
    }
    return true;
}

bool read_assignments(Arena *arena, const Node *mapping, const Strings *foreign, Assignments *assignments,
                      qap_error *error) {
    if (!mapping)
        return true;
    if (mapping->kind != NODE_MAPPING)
        return mistake(mapping, error, "parameters must be a mapping, as in 'T: 100'");
    FOR_EACH (entry, mapping->entries) {
        Assignment assignment = {entry->key->text, NOT_OURS, entry->value};
        if (parameter_find(assignment.name, &assignment.parameter, error))
            assignment.name = PARAMETERS[assignment.parameter].name;
        else if (!foreign || !foreign->count || word_index(assignment.name, foreign->items) < 0)
            return at_node(entry->key, error);
        if (!check_values(&assignment, error))
            return false;
        assign(arena, assignments, assignment);
    }
    return true;
}

bool expect_fixed_values(const Assignments *assignments, const char *where, qap_error *error) {
    FOR_EACH (assignment, *assignments)
        if (is_axis(assignment))
            return mistake(assignment->values, error,
                           "%s takes one value for %s; lists belong under the spec's parameters", where,
                           assignment->name);
    return true;
}

static const char *find_config_file(Arena *arena, const char *folder, const char *name) {
    const char *path = path_from_user(arena, folder, name);
    if (strpbrk(name, "/\\.") || is_file(path))
        return path;
    const char *const places[] = {"", "configs/", "../configs/"};
    for (int i = 0; i < COUNT_OF(places); i++) {
        path = path_join(arena, folder, format(arena, "%s%s.yaml", places[i], name));
        if (is_file(path))
            return path;
    }
    return NULL;
}

/* The text of a config, and its name for messages. The caller frees the text. */
static char *config_text(Arena *arena, const char *folder, const char *name, const char **path,
                         qap_error *error) {
    Strings shipped = {0};
    for (const EmbeddedFile *file = EMBEDDED_FILES; file->path; file++) {
        if (strncmp(file->path, SHIPPED_PREFIX, strlen(SHIPPED_PREFIX)) != 0)
            continue;
        *path = file->path;
        strings_add(arena, &shipped, path_stem(arena, file->path));
        if (same_word(name, path_stem(arena, file->path)))
            return must(strdup(file->text));
    }
    *path = find_config_file(arena, folder, name);
    if (*path)
        return text_read(*path, DOCUMENT_MAX_BYTES, error);
    unknown_word(error, "config", name, shipped.items);
    return NULL;
}

bool read_config(Arena *arena, const char *folder, const char *name, const Node *mention,
                 Assignments *assignments, qap_error *error) {
    const char *path = NULL;
    char *text = config_text(arena, folder, name, &path, error);
    if (!text)
        return mention && at_node(mention, error);
    const Node *root = document_parse(arena, path, text, error);
    free(text);
    if (root && root->kind == NODE_MAPPING && root->entries.count == 0)
        return mistake(root, error, "the config is empty; set a parameter, or use the config paper");
    return root && read_assignments(arena, root, NULL, assignments, error) &&
           expect_fixed_values(assignments, "a config", error);
}
