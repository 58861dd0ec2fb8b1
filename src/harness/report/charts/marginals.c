#include "report/charts/marginals.h"

#include "report/charts/overlay.h"

#include <math.h>

static double gap_of(const Coverage *coverage, int instance, int variant) {
    const Study *study = coverage->study;
    if (instance != ALL_INSTANCES)
        return outcome_of(study, instance, variant)->mean_gap;
    const CoveredCells cells = coverage_cells(coverage, variant);
    if (cells.count == 0)
        return NAN;
    double sum = 0;
    FOR_EACH (cell, cells)
        sum += study->outcomes[*cell].mean_gap;
    return sum / cells.count;
}

double *marginals_of(const Coverage *coverage, int instance, int x_axis, int y_axis) {
    const Study *study = coverage->study;
    const Plan *plan = study->plan;
    const int width = plan->axes.items[x_axis].values.count;
    const int height = y_axis == NO_AXIS ? 1 : plan->axes.items[y_axis].values.count;
    double *means = NEW(study->arena, double, width *height);
    int *counts = NEW(study->arena, int, width *height);
    for (int variant = 0; variant < plan->variants.count; variant++) {
        const int *coordinates = plan->variants.items[variant].coordinates;
        const int x = coordinates[x_axis];
        const int y = y_axis == NO_AXIS ? 0 : coordinates[y_axis];
        const double gap = gap_of(coverage, instance, variant);
        if (x < 0 || y < 0 || isnan(gap))
            continue;
        means[y * width + x] += gap;
        counts[y * width + x]++;
    }
    for (int i = 0; i < width * height; i++)
        means[i] = counts[i] ? means[i] / counts[i] : NAN;
    return means;
}

const char *marginals_words(const Study *study, Extent means) {
    if (extent_is_empty(means))
        return "No setting of the grid has a result";
    return chart_words_for_gaps(study, ALL_INSTANCES, means);
}
