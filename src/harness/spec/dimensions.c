/* Which of a family's lists are its axes, and which of them move together. */
#include "base/words.h"
#include "spec/expansion.h"
#include "spec/ranges.h"
#include "system/message.h"

typedef LIST(const Node *) Groups;

/* An override may give some instances another algorithm. */
static bool is_used_after_overrides(const Expansion *expansion, const Family *family, const char *name) {
    FOR_EACH (override, expansion->overrides) {
        if (!override->to_family[family - expansion->families.items])
            continue;
        if (!bindings_find(&override->bindings, ALGORITHM_PARAMETER.name))
            continue;
        const Algorithm *algorithm = bindings_algorithm(&override->bindings, NULL);
        if (algorithm && algorithm_parameter(algorithm, name))
            return true;
    }
    return false;
}

static bool solver_has(const Expansion *expansion, const Family *family, int choice, const Binding *binding) {
    if (family_is_command(family) || binding->parameter == &ALGORITHM_PARAMETER)
        return true;
    const Algorithm *algorithm = ALGORITHMS[0];
    if (family->algorithm >= 0)
        algorithm =
            algorithm_find(item_at(family->bindings.items[family->algorithm].values, choice)->text, NULL);
    /* An unknown algorithm is reported when the cells are resolved. */
    if (!algorithm || algorithm_parameter(algorithm, binding->name))
        return true;
    return is_used_after_overrides(expansion, family, binding->name);
}

static int algorithm_count(const Family *family) {
    if (family->algorithm < 0)
        return 1;
    return item_count(family->bindings.items[family->algorithm].values);
}

static void find_used(const Expansion *expansion, Family *family) {
    family->algorithm = bindings_index(&family->bindings, ALGORITHM_PARAMETER.name);
    family->is_used = NEW(expansion->arena, bool *, algorithm_count(family));
    for (int choice = 0; choice < algorithm_count(family); choice++) {
        family->is_used[choice] = NEW(expansion->arena, bool, family->bindings.count);
        for (int i = 0; i < family->bindings.count; i++)
            family->is_used[choice][i] = solver_has(expansion, family, choice, &family->bindings.items[i]);
    }
}

static bool is_ever_used(const Family *family, int binding) {
    for (int choice = 0; binding >= 0 && choice < algorithm_count(family); choice++)
        if (family->is_used[choice][binding])
            return true;
    return false;
}

static void warn_of_unused(const Node *mapping, const Family *families, int count) {
    if (!mapping)
        return;
    FOR_EACH (entry, mapping->entries) {
        const Node *key = entry->key;
        bool used = false;
        for (int i = 0; i < count && !used; i++)
            used = is_ever_used(&families[i], bindings_index(&families[i].bindings, key->text));
        if (!used)
            message_warn(
                "%s:%d:%d: %s has no effect, since no solver that it is given to has such a parameter",
                key->file, key->line, key->column, key->text);
    }
}

Strings listed_parameters(const Expansion *expansion) {
    Strings names = {0};
    FOR_EACH (family, expansion->families)
        FOR_EACH (binding, family->bindings)
            if (binding_is_axis(binding) && strings_find(&names, binding->name) < 0)
                strings_add(expansion->arena, &names, binding->name);
    return names;
}

bool expect_listed(const Expansion *expansion, const Node *name, const Strings *listed) {
    if (listed->count == 0)
        return document_mistake(name, expansion->error,
                                "%.80s is not an axis; give it a list of values under 'parameters'",
                                name->text);
    return read_choice(name, "axis", listed->items, expansion->error) >= 0;
}

static bool check_group(const Expansion *expansion, const Node *group, Strings *taken) {
    qap_error *error = expansion->error;
    if (item_count(group) < 2)
        return document_mistake(group, error,
                                "'together' takes lists of two or more parameters, as in [[I1, I2]]");
    const Strings listed = listed_parameters(expansion);
    FOR_EACH (entry, group->entries) {
        const Node *name = entry->value;
        if (!expect_scalar(name, "a parameter's name", error) || !expect_listed(expansion, name, &listed))
            return false;
        if (taken->count && word_index(name->text, taken->items) >= 0)
            return document_mistake(
                name, error, "%s is twice in 'together'; put all that move with it in one list", name->text);
        strings_add(expansion->arena, taken, name->text);
    }
    return true;
}

/* A single group may do without the outer brackets. */
static bool read_together(const Expansion *expansion, Groups *groups) {
    const Node *list = expansion->keys[SPEC_TOGETHER];
    if (item_count(list) > 0 && item_at(list, 0)->kind != NODE_LIST)
        *PUSH(expansion->arena, *groups) = list;
    else
        for (int i = 0; i < item_count(list); i++)
            *PUSH(expansion->arena, *groups) = item_at(list, i);
    Strings taken = {0};
    FOR_EACH (group, *groups)
        if (!check_group(expansion, *group, &taken))
            return false;
    return true;
}

static const Node *group_of(const Groups *groups, const char *name) {
    FOR_EACH (group, *groups)
        FOR_EACH (entry, (*group)->entries)
            if (same_word(entry->value->text, name))
                return *group;
    return NULL;
}

static bool varies(const Family *family, int binding) {
    return is_ever_used(family, binding) && binding_is_axis(&family->bindings.items[binding]);
}

static bool check_lengths(const Expansion *expansion, const Family *family, const Dimension *dimension) {
    const Binding *first = &family->bindings.items[dimension->members.items[0]];
    if (item_count(first->values) > MAX_AXIS_VALUES)
        return document_mistake(first->values, expansion->error,
                                "an axis has a limit of %d values; remove some", MAX_AXIS_VALUES);
    FOR_EACH (member, dimension->members) {
        const Binding *other = &family->bindings.items[*member];
        if (item_count(other->values) != item_count(first->values))
            return document_mistake(
                other->values, expansion->error,
                "%s has %d values and %s has %d, but they move together; give both as many", other->name,
                item_count(other->values), first->name, item_count(first->values));
    }
    return true;
}

static bool label_dimension(const Expansion *expansion, const Family *family, Dimension *dimension) {
    Arena *arena = expansion->arena;
    const Binding *bindings = family->bindings.items;
    Strings names = {0};
    FOR_EACH (member, dimension->members)
        strings_add(arena, &names, bindings[*member].name);
    dimension->name = strings_join(arena, &names, "+");
    const Node *values = bindings[dimension->members.items[0]].values;
    if (same_word(dimension->name, NAMES_AXIS) && expansion->families.count > 1)
        return document_mistake(values, expansion->error,
                                "the name " NAMES_AXIS
                                " is reserved for the axis of 'variants'; give the parameter another name");
    for (int i = 0; i < item_count(values); i++) {
        Strings parts = {0};
        FOR_EACH (member, dimension->members)
            strings_add(arena, &parts, binding_label(&bindings[*member], i));
        const char *label = strings_join(arena, &parts, " & ");
        if (strings_find(&dimension->labels, label) >= 0)
            return document_mistake(item_at(values, i), expansion->error,
                                    "duplicate value %s of %s; list each once", label, dimension->name);
        strings_add(arena, &dimension->labels, label);
    }
    return true;
}

/* A variant that fixes one parameter of a group keeps the others together. */
static bool add_dimension(const Expansion *expansion, Family *family, int binding, const Node *group) {
    Dimension *dimension = PUSH(expansion->arena, family->dimensions);
    if (!group)
        *PUSH(expansion->arena, dimension->members) = binding;
    for (int i = 0; i < item_count(group); i++) {
        const int member = bindings_index(&family->bindings, item_at(group, i)->text);
        if (varies(family, member))
            *PUSH(expansion->arena, dimension->members) = member;
    }
    FOR_EACH (member, dimension->members)
        family->dimension_of[*member] = family->dimensions.count - 1;
    if (!check_lengths(expansion, family, dimension))
        return false;
    return label_dimension(expansion, family, dimension);
}

static bool find_dimensions(const Expansion *expansion, Family *family, const Groups *groups) {
    family->dimension_of = NEW(expansion->arena, int, family->bindings.count);
    for (int i = 0; i < family->bindings.count; i++)
        family->dimension_of[i] = -1;
    for (int i = 0; i < family->bindings.count; i++) {
        if (!varies(family, i) || family->dimension_of[i] >= 0)
            continue;
        if (!add_dimension(expansion, family, i, group_of(groups, family->bindings.items[i].name)))
            return false;
    }
    return true;
}

bool read_dimensions(Expansion *expansion) {
    FOR_EACH (family, expansion->families)
        find_used(expansion, family);
    warn_of_unused(expansion->keys[SPEC_PARAMETERS], expansion->families.items, expansion->families.count);
    Groups groups = {0};
    if (!read_together(expansion, &groups))
        return false;
    FOR_EACH (family, expansion->families) {
        warn_of_unused(family->keys[VARIANT_PARAMETERS], family, 1);
        if (!find_dimensions(expansion, family, &groups))
            return false;
    }
    return true;
}
