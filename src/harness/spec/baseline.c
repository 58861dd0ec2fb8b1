/* Finds the baseline without listing the grid. */
#include "base/words.h"
#include "spec/expansion.h"

#include <string.h>
#include <strings.h>

enum { MOST_WALKED = 1000000, MOST_SUGGESTED = 1000 };

static bool is_configs_value(const Expansion *expansion, const Family *family, const Binding *binding,
                             int index) {
    const Binding *configured = bindings_find(&family->config, binding->name);
    const char *text = configured ? configured->values->text : parameter_default(binding->parameter);
    FOR_EACH (instance, expansion->plan->instances) {
        double own = 0;
        double given = 0;
        if (!parameter_value(binding->parameter, text, instance->n, &own, NULL))
            return false;
        if (!parameter_value(binding->parameter, item_at(binding->values, index)->text, instance->n, &given,
                             NULL))
            return false;
        if (given != own)
            return false;
    }
    return true;
}

/* -1 if the axis lacks the config's value. */
static int configs_position(const Expansion *expansion, const Family *family, const Dimension *dimension) {
    if (dimension->labels.count == 1)
        return 0;
    for (int index = 0; index < dimension->labels.count; index++) {
        bool same = true;
        FOR_EACH (member, dimension->members)
            same = same && is_configs_value(expansion, family, &family->bindings.items[*member], index);
        if (same)
            return index;
    }
    return -1;
}

bool find_configs_point(const Expansion *expansion, const Family *family, GridPoint *point) {
    if (family_is_command(family))
        return false;
    *point = point_first(expansion->arena, family);
    for (int i = 0; i < family->dimensions.count; i++) {
        point->at[i] = configs_position(expansion, family, &family->dimensions.items[i]);
        if (point->at[i] < 0)
            return false;
    }
    point_normalise(*point);
    return !point_is_excluded(*point);
}

/* The first point that is not left out. Where that lies too far on, the first of a sample serves. */
static bool find_first_point(const Expansion *expansion, const Family *family, GridPoint *point) {
    *point = point_first(expansion->arena, family);
    for (int walked = 0; walked < MOST_WALKED; walked++) {
        if (!point_is_excluded(*point))
            return true;
        if (!point_advance(*point))
            break;
    }
    PointSet drawn = {0};
    point_set_draw(expansion->arena, &drawn, family, 1, 1);
    if (drawn.list.count == 0)
        return document_mistake(expansion->keys[SPEC_EXCLUDE], expansion->error,
                                "'exclude' leaves no point of '%s'; remove a rule, or the variant",
                                family->name);
    *point = drawn.list.items[0];
    return true;
}

typedef struct {
    const char *rest;
    int (*compare)(const char *, const char *, size_t);
} LabelReader;

/* The length of `words` if they come next, otherwise 0. */
static size_t length_ahead(const LabelReader *reader, const char *words) {
    const size_t length = strlen(words);
    if (reader->compare(reader->rest, words, length) != 0)
        return 0;
    return reader->rest[length] == ' ' || !reader->rest[length] ? length : 0;
}

/* Takes the longest " name=value" that comes next, and returns the value. NULL if none does. */
static const char *read_value(Arena *arena, LabelReader *reader, const Binding *binding) {
    const char *value = NULL;
    size_t longest = 0;
    for (int i = 0; i < item_count(binding->values); i++) {
        const char *label = binding_label(binding, i);
        const size_t length = length_ahead(reader, string_format(arena, " %s=%s", binding->name, label));
        if (length > longest) {
            longest = length;
            value = label;
        }
    }
    reader->rest += longest;
    return value;
}

static bool has_values(const Family *family, const Dimension *dimension, int index,
                       const char *const *values) {
    FOR_EACH (member, dimension->members)
        if (values[*member] &&
            strcmp(values[*member], binding_label(&family->bindings.items[*member], index)) != 0)
            return false;
    return true;
}

/* A label may also name axes that its solver lacks. */
static bool read_point(Arena *arena, LabelReader reader, const Family *family, GridPoint *point) {
    const size_t name_length = length_ahead(&reader, family->name);
    if (name_length == 0)
        return false;
    reader.rest += name_length;
    const char **values = NEW(arena, const char *, family->bindings.count);
    for (int i = 0; i < family->bindings.count; i++)
        if (binding_is_axis(&family->bindings.items[i]))
            values[i] = read_value(arena, &reader, &family->bindings.items[i]);
    *point = point_first(arena, family);
    for (int i = 0; i < family->dimensions.count; i++)
        while (!has_values(family, &family->dimensions.items[i], point->at[i], values))
            if (++point->at[i] == dimension_size(family, i))
                return false;
    for (int i = 0; i < family->bindings.count; i++)
        if (family->dimension_of[i] >= 0 && point_uses(*point, i) && !values[i])
            return false;
    point_normalise(*point);
    return !*reader.rest;
}

static bool unknown_baseline(const Expansion *expansion, const Node *node) {
    Strings labels = {0};
    FOR_EACH (family, expansion->families) {
        const GridPoint point = point_first(expansion->arena, family);
        const int most = labels.count + MOST_SUGGESTED / expansion->families.count;
        do {
            if (point_normalise(point_duplicate(expansion->arena, point)))
                strings_add(expansion->arena, &labels, point_label(expansion->arena, point));
        } while (labels.count < most && point_advance(point));
    }
    unknown_word(expansion->error, "baseline", node->text, labels.items);
    return at_node(node, expansion->error);
}

/* Letter case counts only where it tells two labels apart. */
static bool find_named(Expansion *expansion, const Node *node, const GridPoint *firsts) {
    const LabelReader readers[] = {{node->text, strncmp}, {node->text, strncasecmp}};
    for (int i = 0; i < COUNT_OF(readers); i++) {
        FOR_EACH (family, expansion->families) {
            if (length_ahead(&readers[i], family->name) == strlen(node->text)) {
                expansion->baseline = firsts[family - expansion->families.items];
                return true;
            }
            if (read_point(expansion->arena, readers[i], family, &expansion->baseline))
                return true;
        }
    }
    return unknown_baseline(expansion, node);
}

bool find_baseline(Expansion *expansion) {
    GridPoint *firsts = NEW(expansion->arena, GridPoint, expansion->families.count);
    for (int i = 0; i < expansion->families.count; i++)
        if (!find_first_point(expansion, &expansion->families.items[i], &firsts[i]))
            return false;
    const Node *node = expansion->keys[SPEC_BASELINE];
    if (!node) {
        if (!find_configs_point(expansion, expansion->families.items, &expansion->baseline))
            expansion->baseline = firsts[0];
        return true;
    }
    if (!expect_scalar(node, "baseline", expansion->error) || !find_named(expansion, node, firsts))
        return false;
    if (point_is_excluded(expansion->baseline))
        return document_mistake(node, expansion->error,
                                "'exclude' leaves the baseline out; name another, or remove the rule");
    return true;
}
