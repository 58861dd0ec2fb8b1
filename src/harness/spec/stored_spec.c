#include "spec/stored_spec.h"

#include "base/words.h"
#include "spec/fields.h"

#include <stdlib.h>
#include <string.h>

const Node *stored_spec_parse(Arena *arena, const Plan *plan) {
    if (!*plan->spec_path)
        return NULL;
    qap_error ignored;
    return document_parse(arena, plan->spec_path, plan->spec_text, &ignored);
}

static const Node *value_of(const Node *mapping, const char *key) {
    if (!mapping || mapping->kind != NODE_MAPPING)
        return NULL;
    FOR_EACH (entry, mapping->entries)
        if (same_word(entry->key->text, key))
            return entry->value;
    return NULL;
}

static void add_text(Arena *arena, Strings *texts, const Node *node) {
    if (node && node->kind == NODE_SCALAR && strings_find(texts, node->text) < 0)
        strings_add(arena, texts, node->text);
}

static void add_instances(Arena *arena, Strings *texts, const Node *list) {
    for (int i = 0; i < item_count(list); i++) {
        const Node *item = item_at(list, i);
        const Node *file = value_of(item, "file");
        add_text(arena, texts, item);
        add_text(arena, texts, file ? file : value_of(item, "name"));
    }
}

Strings stored_spec_instances(Arena *arena, const Node *root) {
    Strings texts = {0};
    add_instances(arena, &texts, value_of(root, "instances"));
    add_instances(arena, &texts, value_of(value_of(root, "tune"), "test_instances"));
    return texts;
}

Strings stored_spec_references(Arena *arena, const Node *root) {
    const Node *list = value_of(root, "reference");
    Strings texts = {0};
    for (int i = 0; i < item_count(list); i++)
        add_text(arena, &texts, item_at(list, i));
    return texts;
}

Strings stored_spec_configs(Arena *arena, const Node *root) {
    const Node *variants = value_of(root, "variants");
    Strings texts = {0};
    add_text(arena, &texts, value_of(root, "config"));
    for (int i = 0; i < item_count(variants); i++)
        add_text(arena, &texts, value_of(item_at(variants, i), "config"));
    return texts;
}

static int by_text(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static const char *canonical_text(Arena *arena, const Node *node) {
    if (!node)
        return "";
    if (node->kind == NODE_SCALAR)
        return node->text;
    Strings parts = {0};
    FOR_EACH (entry, node->entries) {
        if (entry->key && same_word(entry->key->text, "seeds"))
            continue;
        strings_add_format(arena, &parts, "%s:%s", canonical_text(arena, entry->key),
                           canonical_text(arena, entry->value));
    }
    if (node->kind == NODE_MAPPING && parts.count > 0)
        qsort(parts.items, (size_t)parts.count, sizeof *parts.items, by_text);
    return string_format(arena, "{%s}", strings_join(arena, &parts, "\n"));
}

const char *stored_spec_recipe(Arena *arena, const Node *root, const char *variant) {
    static const char *const shared_keys[] = {"config", "parameters", "budget", "overrides"};
    Strings parts = {0};
    for (int i = 0; i < COUNT_OF(shared_keys); i++)
        strings_add(arena, &parts, canonical_text(arena, value_of(root, shared_keys[i])));
    const Node *variants = value_of(root, "variants");
    for (int i = 0; i < item_count(variants); i++) {
        const Node *item = item_at(variants, i);
        if (strcmp(canonical_text(arena, value_of(item, "name")), variant) == 0)
            strings_add(arena, &parts, canonical_text(arena, item));
    }
    return strings_join(arena, &parts, "\n");
}
