#include "system/message.h"
#include "workflow/combine/merge.h"

#include <stdlib.h>
#include <string.h>

static int by_place(VariantPart a, VariantPart b) {
    if (a.source != b.source)
        return a.source < b.source ? -1 : 1;
    return a.variant - b.variant;
}

static int parts_by_label(const void *left, const void *right) {
    const VariantPart *a = left;
    const VariantPart *b = right;
    const int order = strcmp(variant_of_part(*a)->label, variant_of_part(*b)->label);
    return order ? order : by_place(*a, *b);
}

static int variants_by_place(const void *left, const void *right) {
    return by_place(*((const MergedVariant *)left)->parts.items,
                    *((const MergedVariant *)right)->parts.items);
}

static int variants_by_label(const void *left, const void *right) {
    const int order = strcmp(((const MergedVariant *)left)->label, ((const MergedVariant *)right)->label);
    return order ? order : variants_by_place(left, right);
}

static const char *conflict_with(const Merge *merge, const MergedVariant *variant, VariantPart part) {
    FOR_EACH (member, variant->parts) {
        const char *conflict = merge_conflict(merge, *member, part);
        if (conflict)
            return conflict;
    }
    return NULL;
}

/* The variants from `first` on have the part's label. Returns the reason if it could join none of them. */
static const char *place_part(Merge *merge, int first, VariantPart part) {
    const char *conflict = NULL;
    for (int i = first; i < merge->variants.count; i++) {
        MergedVariant *variant = &merge->variants.items[i];
        conflict = conflict_with(merge, variant, part);
        if (!conflict) {
            *PUSH(merge->arena, variant->parts) = part;
            return NULL;
        }
    }
    MergedVariant *variant = PUSH(merge->arena, merge->variants);
    variant->label = variant_of_part(part)->label;
    variant->name = merge_variant_name(merge->arena, part);
    variant->suffix = "";
    *PUSH(merge->arena, variant->parts) = part;
    return conflict;
}

static void add_tag(Arena *arena, MergedVariant *variant) {
    const VariantPart first = *variant->parts.items;
    variant->suffix = string_format(arena, "%s (%s)", variant->suffix, first.source->tag);
    variant->label = string_format(arena, "%s%s", variant_of_part(first)->label, variant->suffix);
}

/* A new label may be one that a source has already, so it takes rounds. Returns whether it found any. */
static bool tag_namesakes(const Merge *merge) {
    MergedVariant *variants = merge->variants.items;
    qsort(variants, (size_t)merge->variants.count, sizeof *variants, variants_by_label);
    bool found = false;
    for (int first = 0, end = 0; first < merge->variants.count; first = end) {
        while (end < merge->variants.count && strcmp(variants[end].label, variants[first].label) == 0)
            end++;
        if (end - first == 1)
            continue;
        found = true;
        for (int i = first; i < end; i++)
            add_tag(merge->arena, &variants[i]);
    }
    return found;
}

bool merge_variants(Merge *merge) {
    enum { MOST_ROUNDS = 4 };
    LIST(VariantPart) parts = {0};
    for (int source = 0; source < merge->source_count; source++)
        for (int variant = 0; variant < merge->sources[source].folder.plan.variants.count; variant++)
            *PUSH(merge->arena, parts) = (VariantPart){&merge->sources[source], variant};
    if (parts.count == 0)
        return bad_input(merge->error, "the folders have no variants");
    qsort(parts.items, (size_t)parts.count, sizeof *parts.items, parts_by_label);
    Strings conflicts = {0};
    int first = 0;
    for (int i = 0; i < parts.count; i++) {
        const char *label = variant_of_part(parts.items[i])->label;
        if (i > 0 && strcmp(label, variant_of_part(parts.items[i - 1])->label) != 0)
            first = merge->variants.count;
        const char *conflict = place_part(merge, first, parts.items[i]);
        if (conflict)
            strings_add_format(merge->arena, &conflicts, "%s of %s (%s)", label, parts.items[i].source->tag,
                               conflict);
    }
    for (int round = 0; tag_namesakes(merge); round++)
        if (round == MOST_ROUNDS)
            return bad_input(merge->error,
                             "two variants of one folder have the same label; rename one in its spec");
    if (conflicts.count)
        message_note("Told apart from variants with the same label: %s.",
                     strings_abridged(merge->arena, conflicts));
    qsort(merge->variants.items, (size_t)merge->variants.count, sizeof(MergedVariant), variants_by_place);
    return true;
}
