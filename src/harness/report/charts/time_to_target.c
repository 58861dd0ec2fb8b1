#include "report/charts/time_to_target.h"
#include "analysis/targets.h"

#include <gsl/gsl_sort.h>
#include <inttypes.h>
#include <math.h>

enum { MOST_STAIRS = 200 };
static const double SHORTEST_TIME = 1e-5;

typedef LIST(double) Times;

static Times hitting_times(Arena *arena, const Outcome *outcome, int64_t target, Extent *extent) {
    Times times = {0};
    FOR_EACH (run, outcome->runs) {
        const qap_progress *hit = run_first_hit(*run, target);
        extent_add(extent, fmax((*run)->result.seconds, SHORTEST_TIME));
        if (hit)
            extent_add(extent, *PUSH(arena, times) = fmax(hit->seconds, SHORTEST_TIME));
    }
    gsl_sort(times.items, 1, (size_t)times.count);
    return times;
}

static const char *write_stairs(Sketch *sketch, const Times *times, int runs, Extent extent) {
    const char *block =
        sketch_block(sketch, "CPU seconds, and the percentage of runs that have reached the target");
    fprintf(sketch->data, "%.6g 0\n", extent.lowest / 1.5);
    for (int i = 0; i < times->count; i += 1 + times->count / MOST_STAIRS)
        fprintf(sketch->data, "%.6g %.5g\n", times->items[i], 100.0 * (i + 1) / runs);
    fprintf(sketch->data, "%.6g %.5g\n", extent.highest, 100.0 * times->count / runs);
    return block;
}

void add_time_to_target(Charts *charts, const Study *study, int instance) {
    Arena *arena = charts->arena;
    const bool all = instance == ALL_INSTANCES;
    const Overlay overlay = all ? overlay_instances(study) : overlay_variants(study, instance);
    const Target shared = target_of(study, MAX(instance, 0));
    Times *times = NEW(arena, Times, overlay.list.count);
    Extent extent = extent_empty();
    for (int i = 0; i < overlay.list.count; i++) {
        const int cell = overlay.list.items[i].cell;
        times[i] = hitting_times(arena, &study->outcomes[cell],
                                 all ? target_of(study, cell).cost : shared.cost, &extent);
    }
    Sketch sketch;
    sketch_begin(
        &sketch, charts, chart_name(study, "time-to-target", instance), all ? "Overview" : "Time to target",
        all ? string_format(arena, "%s: time to the targets in targets.csv", chart_subject(study, instance))
            : string_format(arena, "%s: time to cost %" PRId64 " (%s)", chart_subject(study, instance),
                            shared.cost, shared.source));
    for (int i = 0; i < overlay.list.count; i++) {
        const Series *series = &overlay.list.items[i];
        const int runs = study->outcomes[series->cell].runs.count;
        if (runs)
            sketch_plot(&sketch, legend_label(arena, &overlay, series), "%s with steps %s",
                        write_stairs(&sketch, &times[i], runs, extent), series_line(arena, series->style));
    }
    if (sketch.plots.count)
        sketch_log_x_axis(&sketch, extent.lowest / 1.5, extent.highest, "CPU seconds");
    fputs("set ylabel 'runs at the target (%)'\nset yrange [-3:103]\n", sketch.setup);
    sketch_finish(&sketch);
}
