#include "system/message.h"
#include "workflow/combine/merge.h"

#include <math.h>
#include <string.h>

static bool same_figure(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

static bool same_figures(const Published *a, const Published *b) {
    if (!same_figure(a->average, b->average) || !same_figure(a->best, b->best))
        return false;
    return same_figure(a->hits, b->hits) && same_figure(a->runs, b->runs) &&
           same_figure(a->seconds, b->seconds);
}

static const Published *row_in_place_of(const Plan *plan, const Published *wanted) {
    FOR_EACH (row, plan->published) {
        if (row->instance != wanted->instance || !same_figure(row->checkpoint, wanted->checkpoint))
            continue;
        if (strcmp(row->algorithm, wanted->algorithm) == 0)
            return row;
    }
    return NULL;
}

static int merged_index(const Merge *merge, int source, int instance) {
    for (int i = 0; i < merge->instances.count; i++)
        if (merge->instances.items[i].index_in[source] == instance)
            return i;
    return NOT_MERGED;
}

static void take_rows(Merge *merge, int source) {
    Plan *plan = &merge->plan;
    const Plan *own = &merge->sources[source].folder.plan;
    const char *tag = merge->sources[source].tag;
    LIST(Published) rows = {0};
    Strings disputed = {0};
    bool has_other_unit = false;
    FOR_EACH (original, own->published) {
        Published row = *original;
        row.instance = merged_index(merge, source, original->instance);
        if (row.instance == NOT_MERGED)
            continue;
        if (!isnan(row.checkpoint) && own->unit != plan->unit) {
            has_other_unit = true;
            continue;
        }
        const Published *known = row_in_place_of(plan, &row);
        if (known && !same_figures(known, &row) && strings_find(&disputed, row.algorithm) < 0)
            strings_add(merge->arena, &disputed, row.algorithm);
        *PUSH(merge->arena, rows) = row;
    }
    FOR_EACH (row, rows) {
        if (strings_find(&disputed, row->algorithm) >= 0)
            row->algorithm = string_format(merge->arena, "%s (%s)", row->algorithm, tag);
        if (!row_in_place_of(plan, row))
            *PUSH(&plan->arena, plan->published) = *row;
    }
    if (disputed.count)
        message_warn("%s has other published figures for %s; they are told apart by its name", tag,
                     strings_abridged(merge->arena, disputed));
    if (has_other_unit)
        message_warn("published figures of %s count by %s but this report by %s, so they are left out", tag,
                     UNIT_NAMES[own->unit], UNIT_NAMES[plan->unit]);
}

bool merge_published(Merge *merge) {
    for (int source = 0; source < merge->source_count; source++)
        take_rows(merge, source);
    return true;
}
