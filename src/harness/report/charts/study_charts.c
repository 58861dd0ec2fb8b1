#include "report/charts/study_charts.h"

#include "report/charts/box_plot.h"
#include "report/charts/convergence.h"
#include "report/charts/grid_charts.h"
#include "report/charts/time_to_target.h"

Charts study_charts(const Analysis *analysis) {
    const Study *study = analysis->study;
    const Plan *plan = study->plan;
    const bool compares = plan->variants.count > 1;
    Charts charts = {.arena = study->arena};
    add_overview(&charts, study);
    add_grid_charts(&charts, study);
    if (!compares) {
        add_box_plot(&charts, study, ALL_INSTANCES);
        add_time_to_target(&charts, study, ALL_INSTANCES);
    }
    for (int instance = 0; compares && instance < plan->instances.count; instance++)
        add_box_plot(&charts, study, instance);
    for (int offset = 0; offset < (compares ? UNIT_COUNT : 1); offset++)
        for (int instance = 0; instance < plan->instances.count; instance++)
            add_convergence(&charts, study, instance, (Unit)(((int)plan->unit + offset) % UNIT_COUNT));
    for (int instance = 0; compares && instance < plan->instances.count; instance++)
        add_time_to_target(&charts, study, instance);
    return charts;
}
