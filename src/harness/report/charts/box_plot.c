/* The final gaps of all runs. */
#include "report/charts/study_charts.h"

#include "report/charts/curves.h"
#include "report/charts/frame.h"
#include "report/charts/overlay.h"
#include "report/charts/sketch.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_DOTS = 100, MOST_INSTANCE_ROWS = 40, JITTER_LEVELS = 7 };

static const double JITTER_STEP = 1.0 / 15;

typedef struct {
    const char *name;
    const Outcome *outcome;
    int style;
} GapBox;

typedef LIST(GapBox) GapBoxes;

/* Dots show the ties that a box hides. */
static void plot_dots(Sketch *sketch, Sample gaps, int row) {
    const char *block = sketch_block(sketch, "each run's gap, and its row with some jitter");
    for (int i = 0; i < gaps.count; i++) {
        const int level = (3 * i + 3) % JITTER_LEVELS - JITTER_LEVELS / 2;
        fprintf(sketch->data, "%.7g %.3f\n", gaps.values[i], row + level * JITTER_STEP);
    }
    sketch_plot(sketch, NULL, "%s with points pointtype 7 pointsize 0.25 linecolor rgb '#60222222'", block);
}

static void plot_box(Sketch *sketch, const GapBox *box, int row) {
    const Quartiles gaps = quartiles_of(box->outcome->gaps);
    const char *colour = pen_colour(sketch->medium, box->style);
    const char *block = sketch_block(sketch, "row, minimum, lower quartile, median, upper quartile, maximum");
    fprintf(sketch->data, "%d %.7g %.7g %.7g %.7g %.7g\n", row, gaps.lowest, gaps.lower, gaps.median,
            gaps.upper, gaps.highest);
    sketch_plot(sketch, NULL, "%s using 2:1:($6-$2):(0) with vectors nohead linewidth 0.7 linecolor rgb '%s'",
                block, colour);
    sketch_plot(sketch, NULL,
                "%s using 4:1:3:5:($1-0.3):($1+0.3) with boxxyerror fillstyle solid 0.25 linewidth 0.7 "
                "linecolor rgb '%s'",
                block, colour);
    sketch_plot(sketch, NULL,
                "%s using 4:($1-0.3):(0):(0.6) with vectors nohead linewidth 1.4 linecolor rgb '#000000'",
                block);
    if (box->outcome->gaps.count <= MOST_DOTS)
        plot_dots(sketch, box->outcome->gaps, row);
}

static void add_gaps(Extent *extent, const Outcome *outcome) {
    for (int i = 0; i < outcome->gaps.count; i++)
        extent_add(extent, outcome->gaps.values[i]);
}

static int room_for(const Sketch *sketch, const GapBoxes *boxes) {
    Strings names = {0};
    FOR_EACH (box, *boxes)
        strings_add(sketch->arena, &names, box->name);
    return rows_that_fit(sketch->medium, &names);
}

/* In the order of the spec. Of too many, the baseline and the best are kept. */
static GapBoxes variant_boxes(Sketch *sketch, const Study *study, int instance) {
    const Strings names = chart_variant_names(study);
    const int room = rows_that_fit(sketch->medium, &names);
    bool *is_kept = NEW(sketch->arena, bool, names.count);
    is_kept[study->plan->baseline] = true;
    for (int place = 0, kept = 1; place < names.count && kept < room; place++) {
        kept += !is_kept[study->ranking[place]];
        is_kept[study->ranking[place]] = true;
    }
    int *styles = NEW(sketch->arena, int, names.count);
    for (int variant = 0; variant < names.count; variant++)
        styles[variant] = BACKGROUND_SERIES;
    const Overlay overlay = overlay_variants(study);
    FOR_EACH (series, overlay)
        styles[series->index] = series->style;
    GapBoxes boxes = {0};
    for (int variant = 0; variant < names.count; variant++)
        if (is_kept[variant])
            *PUSH(sketch->arena, boxes) =
                (GapBox){names.items[variant], outcome_of(study, instance, variant), styles[variant]};
    if (boxes.count < names.count)
        sketch_note(sketch, "The baseline and the best %d of %d variants.", boxes.count - 1, names.count);
    return boxes;
}

static GapBoxes instance_boxes(const Study *study) {
    const Overlay overlay = overlay_instances(study);
    GapBoxes boxes = {0};
    FOR_EACH (series, overlay)
        *PUSH(study->arena, boxes) =
            (GapBox){series->label, outcome_of(study, series->index, 0), series->style};
    return boxes;
}

static int by_distance_from_zero(const void *left, const void *right) {
    const Outcome *a = ((const GapBox *)left)->outcome;
    const Outcome *b = ((const GapBox *)right)->outcome;
    if (fabs(a->mean_gap) != fabs(b->mean_gap))
        return fabs(a->mean_gap) > fabs(b->mean_gap) ? -1 : 1;
    return (a > b) - (a < b);
}

/* Of many instances, those with a gap get the rows, and a sentence serves for the others. */
static GapBoxes hardest_boxes(Sketch *sketch, const Study *study) {
    GapBoxes boxes = {0};
    Strings absent = {0};
    int solved = 0;
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        const GapBox box = {chart_subject(study, instance), outcome_of(study, instance, 0), 0};
        Extent gaps = extent_empty();
        add_gaps(&gaps, box.outcome);
        if (extent_is_empty(gaps))
            strings_add(sketch->arena, &absent, box.name);
        else if (extent_is_zero(gaps))
            solved++;
        else
            *PUSH(sketch->arena, boxes) = box;
    }
    chart_note_absent(sketch, absent);
    if (boxes.count == 0)
        return boxes;
    qsort(boxes.items, (size_t)boxes.count, sizeof(GapBox), by_distance_from_zero);
    const int fitting = room_for(sketch, &boxes);
    const int left_out = boxes.count - MIN(fitting, MOST_INSTANCE_ROWS);
    if (left_out > 0) {
        sketch_note(sketch, "Without %d instance%s with smaller gaps.", left_out, string_plural(left_out));
        boxes.count -= left_out;
    }
    if (solved > 0)
        sketch_note(sketch, "On %d other instance%s every run reached %s.", solved, string_plural(solved),
                    chart_gap_origin(study, ALL_INSTANCES));
    return boxes;
}

static GapBoxes boxes_of(Sketch *sketch, const Study *study, int instance) {
    if (instance != ALL_INSTANCES)
        return variant_boxes(sketch, study, instance);
    if (overlay_holds_instances(study))
        return instance_boxes(study);
    return hardest_boxes(sketch, study);
}

static void draw(Sketch *sketch, const Study *study, int instance) {
    const GapBoxes boxes = boxes_of(sketch, study, instance);
    Extent gaps = extent_empty();
    FOR_EACH (box, boxes) {
        add_gaps(&gaps, box->outcome);
        if (box->outcome->runs.count == 0)
            sketch_row(sketch, (ChartRow){.name = box->name, .remark = "no data"});
        else
            plot_box(sketch, box, sketch_row(sketch, (ChartRow){.name = box->name}));
    }
    if (extent_is_empty(gaps))
        sketch->words = "None of these variants has a result";
    sketch->x = scale_for_gaps(gaps, chart_gap_label(study, instance));
    sketch_note(sketch, "Boxes: quartiles and median. Lines: range.");
}

static Extent all_gaps(const Study *study, int instance) {
    Extent gaps = extent_empty();
    if (instance == ALL_INSTANCES) {
        for (int cell = 0; cell < plan_cell_count(study->plan); cell++)
            add_gaps(&gaps, &study->outcomes[cell]);
        return gaps;
    }
    for (int variant = 0; variant < study->plan->variants.count; variant++)
        add_gaps(&gaps, outcome_of(study, instance, variant));
    return gaps;
}

void box_plot_add(Charts *charts, const Study *study, int instance) {
    Sketch sketch;
    sketch_begin(&sketch, charts, chart_name(study, "box", instance),
                 instance == ALL_INSTANCES ? "Overview" : "Final gaps",
                 string_format(charts->arena, "%s: final gap", chart_subject(study, instance)));
    sketch.words = chart_words_for_gaps(study, instance, all_gaps(study, instance));
    if (!sketch.words)
        draw(&sketch, study, instance);
    sketch_finish(&sketch);
}
