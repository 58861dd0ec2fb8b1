#include "report/charts/study_charts.h"

static void add_for_one_variant(Charts *charts, const Study *study) {
    convergence_add_overview(charts, study);
    box_plot_add(charts, study, ALL_INSTANCES);
    time_to_target_add_overall(charts, study);
    for (int instance = 0; instance < study->plan->instances.count; instance++)
        convergence_add(charts, study, instance, study->plan->unit);
}

/* The charts of one section of the page must follow each other. */
static void add_for_ablation(Charts *charts, const Analysis *analysis) {
    const Study *study = analysis->study;
    const int instances = study->plan->instances.count;
    forest_add(charts, analysis);
    critical_difference_add(charts, analysis);
    convergence_add_overview(charts, study);
    if (instances > 1)
        time_to_target_add_overall(charts, study);
    effects_add(charts, analysis);
    heat_maps_add(charts, analysis);
    for (int instance = 0; instance < instances; instance++)
        box_plot_add(charts, study, instance);
    for (int offset = 0; offset < UNIT_COUNT; offset++) {
        const Unit unit = (Unit)(((int)study->plan->unit + offset) % UNIT_COUNT);
        for (int instance = 0; instance < instances; instance++)
            convergence_add(charts, study, instance, unit);
    }
    for (int instance = 0; instance < instances; instance++)
        time_to_target_add(charts, study, instance);
}

Charts study_charts(const Analysis *analysis) {
    const Study *study = analysis->study;
    Charts charts = {.arena = study->arena, .style = study->plan->chart_style};
    if (results_total(study->results).done == 0)
        return charts;
    if (analysis->ablation)
        add_for_ablation(&charts, analysis);
    else
        add_for_one_variant(&charts, study);
    return charts;
}
