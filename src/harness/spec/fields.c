#include "spec/fields.h"

#include "base/expression.h"
#include "base/words.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MAX_KEYS = 32, LONGEST_LABEL = 200, ASCII_DELETE = 0x7f };

enum { MOST_SPELLINGS = 5, UNIT_BYTES = 16 };
static const double LONGEST_SECONDS = 1e9;
static const double MILLISECONDS_PER_SECOND = 1e3;

/* Empty, ~ or null. */
static bool is_blank(const Node *node) {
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
        if (string_starts_with(entry->key->text, "x-")) /* a home for anchors and notes */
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

int read_choice(const Node *node, const char *what, const char *const *choices, qap_error *error) {
    const int index = word_index(node->text, choices);
    if (index < 0) {
        unknown_word(error, what, node->text, choices);
        at_node(node, error);
    }
    return index;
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

static const struct {
    const char *names[MOST_SPELLINGS + 1];
    double milliseconds;
} TIME_UNITS[] = {{{"ms"}, 1},
                  {{"s", "sec", "secs", "second", "seconds"}, 1e3},
                  {{"min", "m", "mins", "minute", "minutes"}, 60e3},
                  {{"h", "hr", "hour", "hours"}, 3600e3},
                  {{"d", "day", "days"}, 86400e3}};

/* Moves past the unit. */
static double milliseconds_of_unit(const char **text) {
    char word[UNIT_BYTES] = "";
    const size_t length = strcspn(*text, " .0123456789");
    if (length >= sizeof word)
        return NAN;
    memcpy(word, *text, length);
    *text += length;
    for (int i = 0; i < COUNT_OF(TIME_UNITS); i++)
        if (word_index(word, TIME_UNITS[i].names) >= 0)
            return TIME_UNITS[i].milliseconds;
    return NAN;
}

double duration_seconds(const char *text) {
    double milliseconds = 0;
    do {
        const Number amount = number_scan(text, false);
        if (amount.kind == NUMBER_INVALID)
            return NAN;
        text += amount.length;
        text += strspn(text, " ");
        milliseconds += amount.real * milliseconds_of_unit(&text);
        text += strspn(text, " ");
    } while (*text);
    return milliseconds / MILLISECONDS_PER_SECOND;
}

bool read_seconds(const Node *node, const char *what, int n, double lowest, double *seconds,
                  qap_error *error) {
    *seconds = duration_seconds(node->text);
    if (*seconds >= lowest && *seconds <= LONGEST_SECONDS)
        return true;
    if (!isnan(*seconds))
        return document_mistake(node, error, "%s = %s is out of range; use %g to %g seconds", what,
                                node->text, lowest, LONGEST_SECONDS);
    bool uses_n = false;
    if (is_digit(*node->text) && !expression_check(node->text, &uses_n, NULL))
        return document_mistake(
            node, error, "%s: cannot read '%.80s' as a time; write for example 0.5, 90s, 30min, 2h or n/10",
            what, node->text);
    return read_number(node, what, n, lowest, LONGEST_SECONDS, seconds, error);
}
