#include "report/charts/overlay.h"

#include "system/paths.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SERIES = 150, LONGEST_LIST = 40 };

static size_t shared_name_length(const Plan *plan) {
    const char *first = plan->variants.items[0].label;
    size_t length = strlen(first);
    FOR_EACH (variant, plan->variants)
        while (strncmp(variant->label, first, length) != 0)
            length--;
    while (length > 0 && first[length - 1] != ' ')
        length--;
    return length;
}

Strings chart_variant_names(const Study *study) {
    const Plan *plan = study->plan;
    size_t skipped = 0;
    if (medium_of(plan->chart_style)->is_print && plan->axes.count > 0)
        skipped = shared_name_length(plan);
    Strings names = {0};
    FOR_EACH (variant, plan->variants)
        strings_add(study->arena, &names, variant->label + skipped);
    return names;
}

static int by_drawing_order(const void *left, const void *right) {
    const Series *a = left;
    const Series *b = right;
    const int order = (a->style != BACKGROUND_SERIES) - (b->style != BACKGROUND_SERIES);
    if (order != 0)
        return order;
    return a->index - b->index;
}

/* A variant has the same style in every chart of a study. */
static int style_of(const Plan *plan, int variant, int *styled) {
    if (plan->variants.count <= SERIES_STYLES)
        return variant;
    if (variant == plan->baseline)
        return 0;
    if (*styled < SERIES_COLOURS)
        return (*styled)++;
    return BACKGROUND_SERIES;
}

static const char *background_label(Arena *arena, int drawn, int left_out) {
    if (left_out == 0)
        return string_format(arena, "%d others", drawn);
    return string_format(arena, "%d others (%d more not drawn)", drawn, left_out);
}

Overlay overlay_variants(const Study *study) {
    const Plan *plan = study->plan;
    const Strings names = chart_variant_names(study);
    Overlay overlay = {0};
    int styled = 1;
    for (int place = 0; place < names.count; place++) {
        const int variant = study->ranking[place];
        Series series = {variant, NULL, style_of(plan, variant, &styled)};
        if (series.style != BACKGROUND_SERIES && names.count > 1)
            series.label = names.items[variant];
        if (series.style != BACKGROUND_SERIES || overlay.count < MOST_SERIES)
            *PUSH(study->arena, overlay) = series;
    }
    if (overlay.count == 0)
        return overlay;
    qsort(overlay.items, (size_t)overlay.count, sizeof(Series), by_drawing_order);
    if (names.count > SERIES_STYLES)
        overlay.items[0].label =
            background_label(study->arena, overlay.count - styled, names.count - overlay.count);
    return overlay;
}

bool overlay_holds_instances(const Study *study) {
    return study->plan->instances.count <= SERIES_STYLES;
}

Overlay overlay_instances(const Study *study) {
    Overlay overlay = {0};
    for (int instance = 0; instance < study->plan->instances.count; instance++)
        *PUSH(study->arena, overlay) = (Series){instance, chart_subject(study, instance), instance};
    return overlay;
}

const char *chart_name(const Study *study, const char *kind, int instance) {
    if (instance == ALL_INSTANCES)
        return kind;
    return string_format(study->arena, "%s-%s", kind,
                         safe_file_name(study->arena, chart_subject(study, instance)));
}

const char *chart_subject(const Study *study, int instance) {
    if (instance == ALL_INSTANCES)
        return study->plan->name;
    return study->plan->instances.items[instance].name;
}

static bool has_best_known(const Study *study, int instance) {
    if (instance != ALL_INSTANCES)
        return study->plan->instances.items[instance].has_best_known;
    FOR_EACH (each, study->plan->instances)
        if (!each->has_best_known)
            return false;
    return true;
}

const char *chart_gap_label(const Study *study, int instance) {
    if (has_best_known(study, instance))
        return "gap to the best known (%)";
    return "gap to the best cost found (%)";
}

const char *chart_gap_origin(const Study *study, int instance) {
    if (has_best_known(study, instance))
        return "the best-known cost";
    return "the best cost found";
}

const char *chart_words_for_gaps(const Study *study, int instance, Extent gaps) {
    if (extent_is_empty(gaps))
        return CHART_NO_RUNS;
    if (extent_is_zero(gaps))
        return string_format(study->arena, "Every run reached %s", chart_gap_origin(study, instance));
    return NULL;
}

void chart_note_absent(Sketch *sketch, Strings names) {
    if (names.count > 0 && !sketch->words)
        sketch_note(sketch, "No data for %s.",
                    lettering_fitted(sketch->arena, strings_abridged(sketch->arena, names), LONGEST_LIST));
}

const char *coverage_label(const Coverage *coverage, const char *label, int instances) {
    if (!label || instances == coverage->count)
        return label;
    return string_format(coverage->study->arena, "%s (%d of %d instances)", label, instances,
                         coverage->count);
}

void coverage_note(const Coverage *coverage, Sketch *sketch) {
    const int lacking = coverage->study->plan->instances.count - coverage->count;
    if (lacking > 0)
        sketch_note(sketch, "Without %d instance%s where runs are missing.", lacking, string_plural(lacking));
    if (!coverage->is_shared)
        sketch_note(sketch, "The variants have runs on different instances, so they do not compare.");
}
