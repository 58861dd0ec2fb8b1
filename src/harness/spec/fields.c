#include "spec/fields.h"

#include "base/expression.h"
#include "base/words.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_KEYS = 24, LONGEST_LABEL = 200 };

bool is_blank(const Node *node) {
    return !node || (node->kind == NODE_SCALAR && !node->quoted &&
                     (!*node->text || strcmp(node->text, "~") == 0 || same_word(node->text, "null")));
}

bool read_keys(const Node *mapping, const char *what, const Key *keys, const Node **values,
               qap_error *error) {
    const char *names[MAX_KEYS + 1] = {NULL};
    for (int i = 0; keys[i].name; i++) {
        names[i] = keys[i].name;
        values[i] = NULL;
    }
    if (!mapping)
        return true;
    if (mapping->kind != NODE_MAPPING)
        return document_mistake(mapping, error, "%s must be a mapping, as in '%s: ...'", what, names[0]);
    FOR_EACH (entry, mapping->entries) {
        const int index = word_index(entry->key->text, names);
        if (index >= 0)
            values[index] = is_blank(entry->value) ? NULL : entry->value;
        else if (strncmp(entry->key->text, "x-", 2) != 0) /* a home for anchors and notes */
            return unknown_word(error, "key", entry->key->text, names) || at_node(entry->key, error);
    }
    return true;
}

int item_count(const Node *node) {
    return node && node->kind == NODE_LIST ? node->entries.count : node != NULL;
}

const Node *item_at(const Node *node, int index) {
    return node->kind == NODE_LIST ? node->entries.items[index].value : node;
}

bool expect_scalar(const Node *node, const char *what, qap_error *error) {
    if (node->kind != NODE_SCALAR)
        return document_mistake(node, error,
                                "%s must be a single value, not a %s; if it is text, put quotes around it",
                                what, node->kind == NODE_LIST ? "list" : "mapping");
    return *node->text || document_mistake(node, error, "%s is empty; give a value or remove it", what);
}

bool read_label(const Node *node, const char *what, const char **label, qap_error *error) {
    if (!expect_scalar(node, what, error))
        return false;
    *label = node->text;
    for (const char *at = node->text; *at; at++)
        if ((unsigned char)*at < ' ' || *at == '\x7f')
            return document_mistake(node, error,
                                    "%s holds a line break or another control character; remove it", what);
    return strlen(node->text) <= LONGEST_LABEL ||
           document_mistake(node, error, "%s is longer than the limit of %d bytes; shorten it", what,
                            LONGEST_LABEL);
}

static bool check_expression(const Node *node, const char *what, int n, qap_error *error) {
    bool uses_n = false;
    if (!expect_scalar(node, what, error))
        return false;
    if (!expression_check(node->text, &uses_n, error))
        return add_context(error, "%s: ", what) || at_node(node, error);
    return n > 0 || !uses_n ||
           document_mistake(node, error, "%s cannot depend on n; write a plain number", what);
}

bool read_number(const Node *node, const char *what, int n, double lowest, double highest, double *value,
                 qap_error *error) {
    if (!check_expression(node, what, n, error))
        return false;
    if (!expression_value(node->text, n, value, error))
        return add_context(error, "%s: ", what) || at_node(node, error);
    return (*value >= lowest && *value <= highest) ||
           document_mistake(node, error, "%s = %.15g is out of range; use a value from %.15g to %.15g", what,
                            *value, lowest, highest);
}

bool read_whole(const Node *node, const char *what, int n, int64_t lowest, int64_t *value, qap_error *error) {
    if (!check_expression(node, what, n, error))
        return false;
    if (!expression_whole(node->text, n, value, error))
        return add_context(error, "%s: ", what) || at_node(node, error);
    return *value >= lowest ||
           document_mistake(node, error, "%s = %" PRId64 " is out of range; use at least %" PRId64, what,
                            *value, lowest);
}
