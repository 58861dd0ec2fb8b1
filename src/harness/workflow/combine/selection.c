#include "base/words.h"
#include "system/message.h"
#include "workflow/combine/merge.h"

#include <fnmatch.h>
#include <string.h>

/* A name may itself have brackets or stars. */
static bool matches(const char *word, const char *name) {
    return same_word(word, name) || fnmatch(word, name, FNM_CASEFOLD) == 0;
}

static bool names_instance(const Merge *merge, const char *word, const MergedInstance *instance) {
    for (int source = 0; source < merge->source_count; source++) {
        const int index = instance->index_in[source];
        if (index != NOT_MERGED &&
            matches(word, merge->sources[source].folder.plan.instances.items[index].name))
            return true;
    }
    return matches(word, instance->described.name);
}

static bool unknown_instance(const Merge *merge, const char *word) {
    Strings names = {0};
    FOR_EACH (instance, merge->instances)
        strings_add(merge->arena, &names, instance->described.name);
    return unknown_word(merge->error, "instance", word, names.items);
}

static void keep_instances(Merge *merge, const bool *chosen) {
    int kept = 0;
    for (int i = 0; i < merge->instances.count; i++)
        if (chosen[i])
            merge->instances.items[kept++] = merge->instances.items[i];
    merge->instances.count = kept;
}

bool merge_select_instances(Merge *merge) {
    if (merge->request->instances.count == 0)
        return true;
    bool *chosen = NEW(merge->arena, bool, merge->instances.count);
    FOR_EACH (word, merge->request->instances) {
        bool found = false;
        for (int i = 0; i < merge->instances.count; i++) {
            if (names_instance(merge, *word, &merge->instances.items[i])) {
                chosen[i] = true;
                found = true;
            }
        }
        if (!found)
            return unknown_instance(merge, *word);
    }
    keep_instances(merge, chosen);
    return true;
}

static bool names_variant(Arena *arena, const char *word, const MergedVariant *variant) {
    if (matches(word, variant->label) || matches(word, variant->name))
        return true;
    if (!*variant->suffix)
        return false;
    if (matches(word, variant_of_part(*variant->parts.items)->label))
        return true;
    return matches(word, string_format(arena, "%s%s", variant->name, variant->suffix));
}

static bool unknown_variant(const Merge *merge, const char *what, const char *word) {
    Strings names = {0};
    const char *last_name = "";
    FOR_EACH (variant, merge->variants) {
        if (!same_word(variant->name, variant->label) && !same_word(variant->name, last_name))
            strings_add(merge->arena, &names, variant->name);
        last_name = variant->name;
        strings_add(merge->arena, &names, variant->label);
    }
    return unknown_word(merge->error, what, word, names.items);
}

static bool keep_named_variants(Merge *merge) {
    MergedVariant *kept = NEW(merge->arena, MergedVariant, merge->variants.count);
    bool *chosen = NEW(merge->arena, bool, merge->variants.count);
    int count = 0;
    FOR_EACH (word, merge->request->variants) {
        bool found = false;
        for (int i = 0; i < merge->variants.count; i++) {
            if (!names_variant(merge->arena, *word, &merge->variants.items[i]))
                continue;
            if (!chosen[i])
                kept[count++] = merge->variants.items[i];
            chosen[i] = true;
            found = true;
        }
        if (!found)
            return unknown_variant(merge, "variant", *word);
    }
    merge->variants.items = kept;
    merge->variants.count = count;
    return true;
}

/* Marks the sources and the instances where it has runs planned. Returns whether there are any. */
static bool mark_use(const Merge *merge, const MergedVariant *variant, bool *instances) {
    bool any = false;
    FOR_EACH (part, variant->parts) {
        for (int i = 0; i < merge->instances.count; i++) {
            if (cell_of_part(merge, *part, &merge->instances.items[i]) == NOT_MERGED)
                continue;
            part->source->is_used = true;
            instances[i] = true;
            any = true;
        }
    }
    return any;
}

bool merge_select_variants(Merge *merge) {
    if (merge->request->variants.count > 0 && !keep_named_variants(merge))
        return false;
    bool *used = NEW(merge->arena, bool, merge->instances.count);
    Strings idle = {0};
    int kept = 0;
    FOR_EACH (variant, merge->variants) {
        if (mark_use(merge, variant, used))
            merge->variants.items[kept++] = *variant;
        else
            strings_add(merge->arena, &idle, variant->label);
    }
    merge->variants.count = kept;
    if (kept == 0)
        return bad_input(merge->error, "none of the chosen variants was run on any of the chosen instances");
    if (idle.count)
        message_note("Left out, for lack of runs on the chosen instances: %s.",
                     strings_abridged(merge->arena, idle));
    keep_instances(merge, used);
    return true;
}

/* Lower is better: the first folder's baseline, then the next one's, then any other variant. */
static int claim_to_baseline(const Merge *merge, const MergedVariant *variant) {
    FOR_EACH (part, variant->parts)
        if (part->variant == plan_of_part(*part)->baseline)
            return (int)(part->source - merge->sources);
    return merge->source_count;
}

bool merge_choose_baseline(Merge *merge) {
    const char *word = merge->request->baseline;
    int best_claim = INT32_MAX;
    for (int i = 0; i < merge->variants.count; i++) {
        const MergedVariant *variant = &merge->variants.items[i];
        if (word && strcmp(word, variant->label) == 0) {
            merge->plan.baseline = i;
            return true;
        }
        if (word && !names_variant(merge->arena, word, variant))
            continue;
        if (claim_to_baseline(merge, variant) < best_claim) {
            best_claim = claim_to_baseline(merge, variant);
            merge->plan.baseline = i;
        }
    }
    if (best_claim == INT32_MAX)
        return unknown_variant(merge, "baseline", word);
    return true;
}
