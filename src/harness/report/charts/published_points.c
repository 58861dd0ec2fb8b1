#include "report/charts/published_points.h"

#include <math.h>
#include <string.h>

typedef struct {
    int average;
    int best;
} MarkerPair;

/* One shape for each algorithm, filled and open: diamond, wedge, pentagon, triangle, square and circle. */
static const MarkerPair SHAPES[] = {{13, 12}, {11, 10}, {15, 14}, {9, 8}, {5, 4}, {7, 6}};

/* The end of their runs has no checkpoint, and a logarithmic axis has no zero. */
static bool has_a_place(const Published *row, int instance, const char *algorithm) {
    if (row->instance != instance || !(row->checkpoint > 0))
        return false;
    if (isnan(row->average) && isnan(row->best))
        return false;
    return strcmp(row->algorithm, algorithm) == 0;
}

void published_points_widen(const Study *study, int instance, Closeup *view) {
    FOR_EACH (row, study->published.rows) {
        if (!has_a_place(row, instance, row->algorithm))
            continue;
        extent_add(&view->work, row->checkpoint);
        extent_add(&view->gaps, gap_percent(row->average, study->gap_origin[instance]));
        extent_add(&view->gaps, gap_percent(row->best, study->gap_origin[instance]));
    }
}

static Strings algorithms_on(const Study *study, int instance) {
    Strings algorithms = {0};
    FOR_EACH (row, study->published.rows)
        if (has_a_place(row, instance, row->algorithm) && strings_find(&algorithms, row->algorithm) < 0)
            strings_add(study->arena, &algorithms, row->algorithm);
    return algorithms;
}

/* NULL if there is nothing to write. */
static const char *write_points(Sketch *sketch, const Study *study, int instance, const char *algorithm,
                                bool is_best) {
    const char *block = NULL;
    FOR_EACH (row, study->published.rows) {
        const double cost = is_best ? row->best : row->average;
        if (!has_a_place(row, instance, algorithm) || isnan(cost))
            continue;
        if (!block)
            block = sketch_block(sketch, "x and the published gap");
        const double gap = gap_percent(cost, study->gap_origin[instance]);
        fprintf(sketch->data, "%.9g %.7g\n", row->checkpoint, gap);
    }
    return block;
}

static void plot_points(Sketch *sketch, const char *block, const char *algorithm, const char *statistic,
                        int marker) {
    if (block)
        sketch_plot(sketch, string_format(sketch->arena, "%s %s", algorithm, statistic),
                    "%s with points pointtype %d pointsize 1 linewidth 0.7 linecolor rgb '#000000'", block,
                    marker);
}

void published_points_plot(Sketch *sketch, const Study *study, int instance) {
    const Strings algorithms = algorithms_on(study, instance);
    const int drawn = MIN(algorithms.count, COUNT_OF(SHAPES));
    /* While there are shapes enough, an algorithm has the same one in every chart. */
    const bool keeps_shapes = study->published.algorithms.count <= COUNT_OF(SHAPES);
    for (int i = 0; i < drawn; i++) {
        const char *algorithm = algorithms.items[i];
        const MarkerPair shape =
            SHAPES[keeps_shapes ? strings_find(&study->published.algorithms, algorithm) : i];
        const char *averages = write_points(sketch, study, instance, algorithm, false);
        plot_points(sketch, averages, algorithm, "average", shape.average);
        const char *bests = write_points(sketch, study, instance, algorithm, true);
        plot_points(sketch, bests, algorithm, "best", shape.best);
    }
    const int left_out = algorithms.count - drawn;
    if (left_out > 0)
        sketch_note(sketch, "Without %d more published algorithm%s.", left_out, string_plural(left_out));
}
