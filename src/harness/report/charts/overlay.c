#include "report/charts/overlay.h"

#include "system/paths.h"

#include <stdlib.h>

enum { MOST_SERIES = 150 };

static int by_style(const void *left, const void *right) {
    const Series *a = left, *b = right;
    const int order = (a->style != BACKGROUND_SERIES) - (b->style != BACKGROUND_SERIES);
    return order ? order : a->cell - b->cell;
}

/* A variant has the same style in every chart of a study. */
Overlay overlay_variants(const Study *study, int instance) {
    const Plan *plan = study->plan;
    const int count = plan->variants.count;
    Overlay overlay = {.list = {NEW(study->arena, Series, SERIES_STYLES), 0, SERIES_STYLES}};
    for (int place = 0, styled = 1; place < count; place++) {
        const int variant = study->ranking[place];
        int style = variant;
        if (count > SERIES_STYLES)
            style = variant == plan->baseline ? 0 : (styled < SERIES_COLOURS ? styled++ : BACKGROUND_SERIES);
        if (style == BACKGROUND_SERIES && overlay.list.count >= MOST_SERIES) {
            overlay.left_out++;
            continue;
        }
        overlay.in_background += style == BACKGROUND_SERIES;
        *PUSH(study->arena, overlay.list) =
            (Series){plan_cell(plan, instance, variant), plan->variants.items[variant].label, style};
    }
    qsort(overlay.list.items, (size_t)overlay.list.count, sizeof(Series), by_style);
    return overlay;
}

Overlay overlay_instances(const Study *study) {
    const int count = study->plan->instances.count, shown = MIN(count, MOST_SERIES);
    const bool many = count > SERIES_STYLES;
    Overlay overlay = {.in_background = many ? shown : 0, .left_out = count - shown};
    for (int instance = 0; instance < shown; instance++)
        *PUSH(study->arena, overlay.list) = (Series){instance, study->plan->instances.items[instance].name,
                                                     many ? BACKGROUND_SERIES : instance};
    return overlay;
}

const char *legend_label(Arena *arena, const Overlay *overlay, const Series *series) {
    if (series->style != BACKGROUND_SERIES)
        return overlay->list.count > 1 ? series->label : NULL;
    if (series != overlay->list.items)
        return NULL;
    return string_format(arena, "%d %s%s", overlay->in_background,
                         overlay->in_background == overlay->list.count ? "instances" : "others",
                         overlay->left_out ? string_format(arena, " (%d more not drawn)", overlay->left_out)
                                           : "");
}

const char *chart_subject(const Study *study, int instance) {
    return instance == ALL_INSTANCES ? study->plan->name : study->plan->instances.items[instance].name;
}

const char *gap_label(const Study *study, int instance) {
    for (int i = 0; i < study->plan->instances.count; i++)
        if ((i == instance || instance == ALL_INSTANCES) && !study->plan->instances.items[i].has_best_known)
            return "gap to the best cost found (%)";
    return "gap to the best known (%)";
}

const char *chart_name(const Study *study, const char *kind, int instance) {
    return instance == ALL_INSTANCES
               ? kind
               : string_format(study->arena, "%s-%s", kind,
                               safe_file_name(study->arena, chart_subject(study, instance)));
}
