/* What the charts of a study share: their series, names and labels. */
#ifndef REPORT_CHARTS_OVERLAY_H
#define REPORT_CHARTS_OVERLAY_H

#include "analysis/study.h"
#include "report/charts/chart.h"

/* What one chart overlays: the variants on an instance, or the instances of a lone variant. */
typedef struct {
    int cell;
    const char *label;
    int style; /* a series number, or BACKGROUND_SERIES */
} Series;

/* In drawing order: the background first. Of very many, only the best and the baseline are kept. */
typedef struct {
    LIST(Series) list;
    int in_background, left_out;
} Overlay;

Overlay overlay_variants(const Study *study, int instance);
Overlay overlay_instances(const Study *study);

/* The legend's entry: one for the whole background, and none for a lone series. */
const char *legend_label(Arena *arena, const Overlay *overlay, const Series *series);

enum { ALL_INSTANCES = -1 };

/* The file name "kind-instance", or "kind" for ALL_INSTANCES. */
const char *chart_name(const Study *study, const char *kind, int instance);
const char *chart_subject(const Study *study, int instance);
const char *gap_label(const Study *study, int instance);

#endif
