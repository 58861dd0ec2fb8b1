/* Reads `exclude`. */
#include "base/expression.h"
#include "base/words.h"
#include "spec/expansion.h"
#include "spec/ranges.h"

#include <math.h>
#include <string.h>

static const double TOLERANCE = 1e-12;

/* However they are written: 0.10 is 0.1, and n*2 is 2*n. */
static bool same_number(const char *a, const char *b) {
    static const int sizes[] = {7, 60, 1009};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        double x = 0;
        double y = 0;
        if (!expression_value(a, sizes[i], &x, NULL) || !expression_value(b, sizes[i], &y, NULL))
            return false;
        if (fabs(x - y) > TOLERANCE * fabs(x))
            return false;
    }
    return true;
}

static bool has_value(const Binding *binding, int index, const Node *wanted) {
    const char *own = binding_label(binding, index);
    const Binding other = {binding->name, binding->parameter, wanted};
    return strcmp(own, binding_label(&other, 0)) == 0 || same_number(own, wanted->text);
}

static bool is_names_key(const Expansion *expansion, const char *key) {
    return same_word(key, NAMES_AXIS) && bindings_index(&expansion->families.items->bindings, key) < 0;
}

static bool family_has(const Expansion *expansion, const Family *family, const char *key,
                       const Node *wanted) {
    if (is_names_key(expansion, key))
        return same_word(family->name, wanted->text);
    const Binding *binding = bindings_find(&family->bindings, key);
    for (int i = 0; binding && i < item_count(binding->values); i++)
        if (has_value(binding, i, wanted))
            return true;
    return false;
}

static bool unknown_value(const Expansion *expansion, const char *key, const Node *wanted) {
    Strings known = {0};
    FOR_EACH (family, expansion->families) {
        if (is_names_key(expansion, key))
            strings_add(expansion->arena, &known, family->name);
        const Binding *binding = bindings_find(&family->bindings, key);
        for (int i = 0; binding && i < item_count(binding->values); i++)
            strings_add_once(expansion->arena, &known, binding_label(binding, i));
    }
    return document_mistake(wanted, expansion->error,
                            "%s is never %.80s, so this would leave nothing out; its values are %s", key,
                            wanted->text, strings_abridged(expansion->arena, known));
}

/* A range need only touch the axis. */
static bool check_wanted(const Expansion *expansion, const char *key, const Node *values) {
    for (int i = 0; i < item_count(values); i++) {
        if (!expect_scalar(item_at(values, i), key, expansion->error))
            return false;
        FOR_EACH (family, expansion->families)
            if (family_has(expansion, family, key, item_at(values, i)))
                return true;
    }
    return unknown_value(expansion, key, item_at(values, 0));
}

/* The values of one key of a rule, as a list. */
static bool read_wanted(const Expansion *expansion, const Entry *entry, Node *wanted) {
    const char *key = entry->key->text;
    if (item_count(entry->value) == 0)
        return document_mistake(entry->value, expansion->error,
                                "the list of %s is empty; give at least one value", key);
    for (int i = 0; i < item_count(entry->value); i++) {
        const Node *item = item_at(entry->value, i);
        const RangeOwner owner = {key, algorithms_parameter(key, NULL),
                                  item->kind == NODE_SCALAR && looks_like_range(item->text)};
        const Node *values = ranges_written_out(expansion->arena, item, owner, expansion->error);
        if (!values)
            return false;
        if (item->kind == NODE_LIST)
            return expect_scalar(item, key, expansion->error);
        if (!check_wanted(expansion, key, values))
            return false;
        for (int k = 0; k < item_count(values); k++)
            PUSH(expansion->arena, wanted->entries)->value = item_at(values, k);
    }
    return true;
}

/* False if no point of the family has one of the values. */
static bool add_condition(const Expansion *expansion, const Family *family, const char *key,
                          const Node *wanted, Exclusion *exclusion) {
    bool any = false;
    FOR_EACH (entry, wanted->entries)
        any |= family_has(expansion, family, key, entry->value);
    if (!any || is_names_key(expansion, key))
        return any;
    const int position = bindings_index(&family->bindings, key);
    const Binding *binding = &family->bindings.items[position];
    bool *matches = NEW(expansion->arena, bool, item_count(binding->values));
    for (int i = 0; i < item_count(binding->values); i++)
        FOR_EACH (entry, wanted->entries)
            matches[i] |= has_value(binding, i, entry->value);
    *PUSH(expansion->arena, *exclusion) = (Condition){position, matches};
    return true;
}

static bool is_bound(const Expansion *expansion, const char *key) {
    FOR_EACH (family, expansion->families)
        if (bindings_find(&family->bindings, key))
            return true;
    return is_names_key(expansion, key);
}

static bool read_rule(Expansion *expansion, const Node *rule) {
    if (rule->kind != NODE_MAPPING || rule->entries.count == 0)
        return document_mistake(
            rule, expansion->error,
            "'exclude' is a list of parameters with their values, as in [{E: n/4, R: 5}]");
    const Strings listed = listed_parameters(expansion);
    Node *wanted = NEW(expansion->arena, Node, rule->entries.count);
    for (int i = 0; i < rule->entries.count; i++) {
        const Entry *entry = &rule->entries.items[i];
        if (!is_bound(expansion, entry->key->text) && !expect_listed(expansion, entry->key, &listed))
            return false;
        if (!read_wanted(expansion, entry, &wanted[i]))
            return false;
    }
    FOR_EACH (family, expansion->families) {
        Exclusion exclusion = {0};
        bool applies = true;
        for (int i = 0; applies && i < rule->entries.count; i++)
            applies =
                add_condition(expansion, family, rule->entries.items[i].key->text, &wanted[i], &exclusion);
        if (applies)
            *PUSH(expansion->arena, family->exclusions) = exclusion;
    }
    return true;
}

bool read_exclusions(Expansion *expansion) {
    const Node *rules = expansion->keys[SPEC_EXCLUDE];
    for (int i = 0; i < item_count(rules); i++)
        if (!read_rule(expansion, item_at(rules, i)))
            return false;
    return true;
}
