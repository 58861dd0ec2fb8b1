#include "base/words.h"
#include "catalogue/catalogue.h"
#include "system/message.h"
#include "workflow/combine/merge.h"

#include <string.h>

/* A spec may have the same matrices under two names, and then both stay. */
static MergedInstance *find_match(const Merge *merge, int source, const PlanInstance *instance) {
    MergedInstance *match = NULL;
    FOR_EACH (merged, merge->instances) {
        const PlanInstance *known = &merged->described;
        if (known->digest != instance->digest || known->n != instance->n ||
            merged->index_in[source] != NOT_MERGED)
            continue;
        if (!cost_units_agree(known->unit, instance->unit))
            continue;
        if (!match || same_word(known->name, instance->name))
            match = merged;
    }
    return match;
}

static MergedInstance *add_instance(Merge *merge, int source, const PlanInstance *instance) {
    MergedInstance *merged = PUSH(merge->arena, merge->instances);
    *merged = (MergedInstance){.described = *instance,
                               .former_name = instance->name,
                               .first = &merge->sources[source],
                               .index_in = NEW(merge->arena, int, merge->source_count)};
    for (int i = 0; i < merge->source_count; i++)
        merged->index_in[i] = NOT_MERGED;
    return merged;
}

static void unite(Arena *arena, PlanInstance *known, const PlanInstance *other) {
    if (strcmp(known->group, catalogue_family(arena, known->digest)) == 0)
        known->group = other->group;
    if (!other->has_best_known)
        return;
    if (known->has_best_known && known->best_known != other->best_known)
        message_warn("the folders give %s the best-known costs %s and %s; gaps are measured from the %s",
                     known->name, cost_text(known->unit, known->best_known).text,
                     cost_text(known->unit, other->best_known).text,
                     known->unit.is_maximised ? "higher" : "lower");
    if (!known->has_best_known || other->best_known < known->best_known)
        known->best_known = other->best_known;
    known->has_best_known = true;
}

static bool has_namesake(const Merge *merge, const MergedInstance *instance) {
    FOR_EACH (other, merge->instances)
        if (other != instance && same_word(other->former_name, instance->former_name))
            return true;
    return false;
}

static bool is_name_taken(const Merge *merge, const char *name) {
    FOR_EACH (other, merge->instances)
        if (same_word(other->described.name, name))
            return true;
    return false;
}

static void tell_namesakes_apart(const Merge *merge) {
    Strings names = {0};
    FOR_EACH (instance, merge->instances) {
        if (!has_namesake(merge, instance))
            continue;
        const char *name = instance->former_name;
        do
            name = string_format(merge->arena, "%s (%s)", name, instance->first->tag);
        while (is_name_taken(merge, name));
        instance->described.name = name;
        strings_add(merge->arena, &names, name);
    }
    if (names.count)
        message_warn("different instances have one name, and are told apart: %s",
                     strings_abridged(merge->arena, names));
}

bool merge_instances(Merge *merge) {
    for (int source = 0; source < merge->source_count; source++) {
        const Plan *plan = &merge->sources[source].folder.plan;
        for (int index = 0; index < plan->instances.count; index++) {
            const PlanInstance *instance = &plan->instances.items[index];
            MergedInstance *merged = find_match(merge, source, instance);
            if (!merged)
                merged = add_instance(merge, source, instance);
            unite(merge->arena, &merged->described, instance);
            merged->index_in[source] = index;
        }
    }
    tell_namesakes_apart(merge);
    return true;
}
