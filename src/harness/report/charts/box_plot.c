#include "report/charts/box_plot.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>
#include <string.h>

enum { FRAME_HEIGHT = 130, ROW_HEIGHT = 24, LONGEST_LABEL = 46, MOST_DOTS = 100 };

/* Boxes lie on their side, so that many long names stay readable. Dots show the ties that a box hides. */
static void add_box(Sketch *sketch, Sample gaps, int row, int style, Extent *extent) {
    const size_t count = (size_t)gaps.count;
    double *sorted = memcpy(NEW(sketch->arena, double, count), gaps.values, sizeof(double) * count);
    gsl_sort(sorted, 1, count);
    const char *box = sketch_block(sketch, "row, minimum, lower quartile, median, upper quartile, maximum"),
               *colour = series_colour(style);
    fprintf(sketch->data, "%d", row);
    for (int quarter = 0; quarter <= 4; quarter++)
        fprintf(sketch->data, " %.7g", gsl_stats_quantile_from_sorted_data(sorted, 1, count, quarter / 4.0));
    fputc('\n', sketch->data);
    sketch_plot(sketch, NULL, "%s using 2:1:($6-$2):(0) with vectors nohead linecolor rgb '%s'", box, colour);
    sketch_plot(sketch, NULL,
                "%s using 4:1:3:5:($1-0.3):($1+0.3) with boxxyerror fillstyle solid 0.3 linecolor rgb '%s'",
                box, colour);
    sketch_plot(sketch, NULL,
                "%s using 4:($1-0.3):(0):(0.6) with vectors nohead linewidth 2 linecolor rgb '#000000'", box);
    for (size_t i = 0; i < count; i++)
        extent_add(extent, sorted[i]);
    if (count > MOST_DOTS)
        return;
    const char *dots = sketch_block(sketch, "each run's gap, and its row with some jitter");
    for (size_t i = 0; i < count; i++)
        fprintf(sketch->data, "%.7g %.3f\n", sorted[i], row + ((double)((i * 3 + 3) % 7) - 3) / 15);
    sketch_plot(sketch, NULL, "%s with points pointtype 7 pointsize 0.25 linecolor rgb '#60222222'", dots);
}

static int by_cell(const void *left, const void *right) {
    return ((const Series *)left)->cell - ((const Series *)right)->cell;
}

void add_box_plot(Charts *charts, const Study *study, int instance) {
    Arena *arena = charts->arena;
    const Overlay overlay =
        instance == ALL_INSTANCES ? overlay_instances(study) : overlay_variants(study, instance);
    const int rows = overlay.list.count;
    qsort(overlay.list.items, (size_t)rows, sizeof(Series), by_cell);
    Sketch sketch;
    sketch_begin(&sketch, charts, chart_name(study, "box", instance),
                 instance == ALL_INSTANCES ? "Overview" : "Final gaps",
                 string_format(
                     arena, "%s: final gap%s", chart_subject(study, instance),
                     overlay.left_out ? string_format(arena, " (%d more not drawn)", overlay.left_out) : ""));
    sketch.height = FRAME_HEIGHT + ROW_HEIGHT * MAX(rows, 4);
    Extent gaps = extent_empty();
    fprintf(sketch.setup, "set grid noytics\nset yrange [%d.6:0.4]\nset ytics (", rows);
    for (int row = 1; row <= rows; row++) {
        const Series *series = &overlay.list.items[row - 1];
        fprintf(sketch.setup, "%s%s %d", row > 1 ? ", " : "",
                sketch_quoted_tic(arena, series->label, LONGEST_LABEL), row);
        if (study->outcomes[series->cell].runs.count)
            add_box(&sketch, study->outcomes[series->cell].gaps, row, series->style, &gaps);
    }
    fputs(")\n", sketch.setup);
    sketch_gap_axis(&sketch, 'x', gaps, gap_label(study, instance));
    sketch_finish(&sketch);
}
