#include "base/words.h"
#include "catalogue/catalogue.h"
#include "spec/expansion.h"

static bool read_group(Expansion *expansion, const Entry *entry) {
    const Plan *plan = expansion->plan;
    const char *name = NULL;
    if (!read_label(entry->key, "a group's name", &name, expansion->error))
        return false;
    if (same_word(name, "all"))
        return document_mistake(entry->key, expansion->error,
                                "'all' is the row for every instance; give the group another name");
    bool *marked = NEW(expansion->arena, bool, plan->instances.count);
    if (!mark_instances(expansion, entry->value, marked))
        return false;
    for (int i = 0; i < plan->instances.count; i++)
        if (marked[i] && !plan->instances.items[i].group)
            plan->instances.items[i].group = name;
    return true;
}

bool read_groups(Expansion *expansion) {
    const Node *groups = expansion->keys[SPEC_GROUPS];
    if (!groups) {
        FOR_EACH (instance, expansion->plan->instances)
            instance->group = catalogue_family(expansion->arena, instance->digest);
        return true;
    }
    if (groups->kind != NODE_MAPPING)
        return document_mistake(groups, expansion->error,
                                "groups must be a mapping, as in 'uniform: [\"tai*a\"]'");
    FOR_EACH (entry, groups->entries)
        if (!read_group(expansion, entry))
            return false;
    FOR_EACH (instance, expansion->plan->instances)
        if (!instance->group)
            instance->group = OTHER_FAMILY;
    return true;
}
