/* What the charts of a study share: their series, names and labels. */
#ifndef REPORT_CHARTS_OVERLAY_H
#define REPORT_CHARTS_OVERLAY_H

#include "analysis/coverage.h"
#include "analysis/study.h"
#include "report/charts/sketch.h"

/* What one chart overlays: variants, or instances. */
typedef struct {
    int index;         /* of the variant or the instance */
    const char *label; /* in the legend: one for the whole background, and none for a lone variant */
    int style;         /* a series number, or BACKGROUND_SERIES */
} Series;

/* In drawing order: the background first. */
typedef LIST(Series) Overlay;

/* Of very many, only the best and the baseline are kept. */
Overlay overlay_variants(const Study *study);

/* Whether there are few enough instances to give each a line, which overlay_instances needs. */
bool overlay_holds_instances(const Study *study);
Overlay overlay_instances(const Study *study);

/* By variant. Print has no room for a name that all settings of a grid share. */
Strings chart_variant_names(const Study *study);

/* The file name "kind-instance", or "kind" for ALL_INSTANCES. */
const char *chart_name(const Study *study, const char *kind, int instance);
const char *chart_subject(const Study *study, int instance);
const char *chart_gap_label(const Study *study, int instance);

/* What a gap of zero is, such as "the best-known cost". */
const char *chart_gap_origin(const Study *study, int instance);

/* The words in place of a chart of these final gaps, or NULL if they are worth drawing. */
const char *chart_words_for_gaps(const Study *study, int instance, Extent gaps);

/* Says under the chart which series have nothing to draw. */
void chart_note_absent(Sketch *sketch, Strings names);

/* Marks the label of a variant that lacks some of the instances. */
const char *coverage_label(const Coverage *coverage, const char *label, int instances);

/* Says under the chart what is left out. */
void coverage_note(const Coverage *coverage, Sketch *sketch);

#define CHART_NO_RUNS "No run has a result"

#endif
