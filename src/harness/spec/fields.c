#include "spec/fields.h"

#include "base/expression.h"
#include "base/words.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_KEYS = 32, LONGEST_LABEL = 200, ASCII_DELETE = 0x7f };

bool is_blank(const Node *node) {
    if (!node)
        return true;
    if (node->kind != NODE_SCALAR || node->quoted)
        return false;
    if (!*node->text)
        return true;
    return strcmp(node->text, "~") == 0 || same_word(node->text, "null");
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
        if (index >= 0) {
            values[index] = is_blank(entry->value) ? NULL : entry->value;
            continue;
        }
        if (strncmp(entry->key->text, "x-", 2) == 0) /* a home for anchors and notes */
            continue;
        unknown_word(error, "key", entry->key->text, names);
        return at_node(entry->key, error);
    }
    return true;
}

int item_count(const Node *node) {
    if (!node)
        return 0;
    if (node->kind != NODE_LIST)
        return 1;
    return node->entries.count;
}

const Node *item_at(const Node *node, int index) {
    if (node->kind != NODE_LIST)
        return node;
    return node->entries.items[index].value;
}

const char *yaml_scalar(Arena *arena, const char *text) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.+-*/()";
    const bool is_special =
        *text == '*' || strcmp(text, "-") == 0 || same_word(text, "null") || strstr(text, "..");
    if (!text[strspn(text, plain)] && !is_special)
        return text;
    char *doubled = NEW(arena, char, 2 * strlen(text) + 1);
    for (char *end = doubled; *text; text++) {
        if (*text == '\'')
            *end++ = *text;
        *end++ = *text;
    }
    return string_format(arena, "'%s'", doubled);
}

bool expect_scalar(const Node *node, const char *what, qap_error *error) {
    if (node->kind != NODE_SCALAR) {
        const char *kind = node->kind == NODE_LIST ? "list" : "mapping";
        return document_mistake(node, error,
                                "%s must be a single value, not a %s; if it is text, put quotes around it",
                                what, kind);
    }
    if (!*node->text)
        return document_mistake(node, error, "%s is empty; give a value or remove it", what);
    return true;
}

bool read_label(const Node *node, const char *what, const char **label, qap_error *error) {
    if (!expect_scalar(node, what, error))
        return false;
    *label = node->text;
    for (const char *at = node->text; *at; at++)
        if ((unsigned char)*at < ' ' || *at == ASCII_DELETE)
            return document_mistake(node, error,
                                    "%s holds a line break or another control character; remove it", what);
    if (strlen(node->text) > LONGEST_LABEL)
        return document_mistake(node, error, "%s is longer than the limit of %d bytes; shorten it", what,
                                LONGEST_LABEL);
    return true;
}

/* Like at_node, with the field's name after the place. */
static bool at_field(const Node *node, const char *what, qap_error *error) {
    error_prefix(error, "%s: ", what);
    return at_node(node, error);
}

static bool check_expression(const Node *node, const char *what, int n, qap_error *error) {
    bool uses_n = false;
    if (!expect_scalar(node, what, error))
        return false;
    if (!expression_check(node->text, &uses_n, error))
        return at_field(node, what, error);
    if (uses_n && n <= 0)
        return document_mistake(node, error, "%s cannot depend on n; write a plain number", what);
    return true;
}

bool read_number(const Node *node, const char *what, int n, double lowest, double highest, double *value,
                 qap_error *error) {
    if (!check_expression(node, what, n, error))
        return false;
    if (!expression_value(node->text, n, value, error))
        return at_field(node, what, error);
    const bool in_range = *value >= lowest && *value <= highest;
    if (!in_range)
        return document_mistake(node, error, "%s = %.15g is out of range; use a value from %.15g to %.15g",
                                what, *value, lowest, highest);
    return true;
}

bool read_whole(const Node *node, const char *what, int n, int64_t lowest, int64_t *value, qap_error *error) {
    if (!check_expression(node, what, n, error))
        return false;
    if (!expression_whole(node->text, n, value, error))
        return at_field(node, what, error);
    if (*value < lowest)
        return document_mistake(node, error, "%s = %" PRId64 " is out of range; use at least %" PRId64, what,
                                *value, lowest);
    return true;
}

bool read_cost(const Node *node, const char *what, int n, CostUnit unit, int64_t *cost, qap_error *error) {
    if (cost_unit_is_plain(unit))
        return read_whole(node, what, n, -INT64_MAX, cost, error);
    if (!expect_scalar(node, what, error))
        return false;
    if (!cost_of_number(unit, number_parse(node->text), cost))
        return document_mistake(node, error, "%s must be a cost such as 120.5, not '%.40s'", what,
                                node->text);
    return true;
}
