/* What the combined plan says besides its cells: its spec, axes, checkpoints and published figures. */
#include "base/words.h"
#include "store/plan.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/strings.h"
#include "workflow/combine/merge.h"

#include <math.h>
#include <string.h>

static void put_comment(FILE *out, const char *start, const char *text) {
    while (*text) {
        const size_t length = strcspn(text, "\n");
        fprintf(out, "%s%.*s\n", start, (int)length, text);
        start = "#   ";
        text += length;
        if (*text)
            text++;
    }
}

static const char *spec_text(const Merge *merge) {
    Arena *arena = merge->arena;
    const Strings *words = &merge->request->words;
    const Strings arguments = {.items = words->items + 1, .count = words->count - 1};
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    put_comment(out, COMBINED_SPEC_START,
                string_format(arena, "qapbench %s", shell_command(arena, &arguments)));
    for (int i = 0; i < merge->source_count; i++) {
        const Folder *source = &merge->sources[i].folder;
        fputs("#\n", out);
        put_comment(out, "# ", string_format(arena, "The spec of %s:", source->results.folder));
        put_comment(out, "#   ", source->plan.spec_text);
    }
    return buffer_finish(&buffer, arena);
}

static void take_over(Plan *plan, const Plan *source, bool is_first) {
    if (is_first) {
        plan->chart_style = source->chart_style;
        plan->tables = source->tables;
        plan->build = source->build;
    }
    /* A plan without a build takes every stored run as it is. */
    if (source->build != plan->build)
        plan->build = 0;
    if (isnan(plan->target_gap))
        plan->target_gap = source->target_gap;
    else if (!isnan(source->target_gap) && source->target_gap != plan->target_gap)
        message_warn("the folders have the target gaps %g and %g; the first is used", plan->target_gap,
                     source->target_gap);
}

bool merge_describe(Merge *merge) {
    Plan *plan = &merge->plan;
    plan->spec_path = "";
    plan->spec_text = spec_text(merge);
    plan->target_gap = NAN;
    bool is_first = true;
    for (int i = 0; i < merge->source_count; i++) {
        if (!merge->sources[i].is_used)
            continue;
        take_over(plan, &merge->sources[i].folder.plan, is_first);
        is_first = false;
    }
    if (merge->request->has_style)
        plan->chart_style = merge->request->style;
    FOR_EACH (instance, merge->instances)
        *PUSH(&plan->arena, plan->instances) = instance->described;
    FOR_EACH (variant, merge->variants)
        PUSH(&plan->arena, plan->variants)->label = variant->label;
    return true;
}

/* NULL if the variant is not on that axis. */
static const char *value_in_source(const MergedVariant *variant, const char *axis_name) {
    const VariantPart part = *variant->parts.items;
    const Plan *plan = plan_of_part(part);
    for (int axis = 0; axis < plan->axes.count; axis++) {
        const int coordinate = variant_of_part(part)->coordinates[axis];
        if (coordinate >= 0 && same_word(plan->axes.items[axis].name, axis_name))
            return plan->axes.items[axis].values.items[coordinate];
    }
    return NULL;
}

static const char *value_on(Arena *arena, const MergedVariant *variant, const char *axis_name) {
    const char *value = value_in_source(variant, axis_name);
    if (strcmp(axis_name, NAMES_AXIS) != 0)
        return value;
    return string_format(arena, "%s%s", value ? value : variant->name, variant->suffix);
}

/* The axis of that name in the folder that the variant comes from, or NULL. */
static const Axis *axis_in_source(const MergedVariant *variant, const char *name) {
    FOR_EACH (axis, plan_of_part(*variant->parts.items)->axes)
        if (same_word(axis->name, name))
            return axis;
    return NULL;
}

/* Gives each parameter that moves with the axis its share of a new value. */
static void add_to_parts(Arena *arena, Axis *axis, const Axis *source, const char *value) {
    for (int i = 0; source && i < source->parts.count; i++) {
        const Axis *part = &source->parts.items[i];
        if (i == axis->parts.count)
            PUSH(arena, axis->parts)->name = part->name;
        strings_add(arena, &axis->parts.items[i].values,
                    part->values.items[strings_find(&source->values, value)]);
    }
}

/* With only the values that the chosen variants have. */
static void add_axis(Merge *merge, const char *name, int fewest_values) {
    Plan *plan = &merge->plan;
    FOR_EACH (known, plan->axes)
        if (same_word(known->name, name))
            return;
    Axis axis = {.name = name};
    FOR_EACH (variant, merge->variants) {
        const char *value = value_on(merge->arena, variant, name);
        if (!value || strings_find(&axis.values, value) >= 0)
            continue;
        strings_add(&plan->arena, &axis.values, value);
        add_to_parts(&plan->arena, &axis, axis_in_source(variant, name), value);
    }
    if (axis.values.count < fewest_values)
        return;
    *PUSH(&plan->arena, plan->axes) = axis;
}

bool merge_axes(Merge *merge) {
    Plan *plan = &merge->plan;
    for (int source = 0; source < merge->source_count; source++)
        FOR_EACH (axis, merge->sources[source].folder.plan.axes)
            if (!same_word(axis->name, NAMES_AXIS))
                add_axis(merge, axis->name, 1);
    if (plan->axes.count > 0)
        add_axis(merge, NAMES_AXIS, 2);
    for (int variant = 0; variant < plan->variants.count; variant++) {
        int *coordinates = NEW(&plan->arena, int, plan->axes.count);
        for (int i = 0; i < plan->axes.count; i++) {
            const Axis *axis = &plan->axes.items[i];
            const char *value = value_on(merge->arena, &merge->variants.items[variant], axis->name);
            coordinates[i] = value ? strings_find(&axis->values, value) : -1;
        }
        plan->variants.items[variant].coordinates = coordinates;
    }
    return true;
}

static const Plan *first_used_plan(const Merge *merge) {
    const MergeSource *source = merge->sources;
    while (!source->is_used)
        source++;
    return &source->folder.plan;
}

static bool share_unit(const Merge *merge, Unit unit) {
    for (int i = 0; i < merge->source_count; i++)
        if (merge->sources[i].is_used && merge->sources[i].folder.plan.unit != unit)
            return false;
    return true;
}

static bool share_columns(const Merge *merge, const Strings *columns) {
    const char *wanted = strings_join(merge->arena, columns, "\n");
    for (int i = 0; i < merge->source_count; i++) {
        const MergeSource *source = &merge->sources[i];
        if (source->is_used &&
            strcmp(strings_join(merge->arena, &source->folder.plan.columns, "\n"), wanted) != 0)
            return false;
    }
    return true;
}

/* A source has NAN where its own budgets end earlier. */
static double checkpoint_in_sources(const Merge *merge, const MergedInstance *instance, int column) {
    double value = NAN;
    for (int i = 0; i < merge->source_count && isnan(value); i++)
        if (merge->sources[i].is_used && instance->index_in[i] != NOT_MERGED)
            value = merge->sources[i].folder.plan.instances.items[instance->index_in[i]].checkpoints[column];
    return value;
}

static bool is_reached(const Plan *plan, int column) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (seeds_of_cell(plan, cell)->count > 0 && !isnan(checkpoint_of(plan, cell, column)))
            return true;
    return false;
}

static void keep_columns(Merge *merge, const Strings *columns) {
    Plan *plan = &merge->plan;
    FOR_EACH (instance, plan->instances)
        instance->checkpoints = NEW(&plan->arena, double, columns->count);
    for (int column = 0; column < columns->count; column++) {
        const int next = plan->columns.count;
        for (int i = 0; i < plan->instances.count; i++)
            plan->instances.items[i].checkpoints[next] =
                checkpoint_in_sources(merge, &merge->instances.items[i], column);
        if (is_reached(plan, next))
            strings_add(&plan->arena, &plan->columns, columns->items[column]);
    }
}

bool merge_columns(Merge *merge) {
    Plan *plan = &merge->plan;
    const Plan *first = first_used_plan(merge);
    const bool has_one_unit = share_unit(merge, first->unit);
    /* Every solver counts seconds. */
    plan->unit = has_one_unit ? first->unit : plan_common_unit(plan, UNIT_SECONDS);
    if (has_one_unit && share_columns(merge, &first->columns))
        keep_columns(merge, &first->columns);
    else
        message_note("The folders have different checkpoints, so the tables show the end of each budget.");
    if (plan->columns.count == 0)
        plan_add_final_columns(plan);
    return true;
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
