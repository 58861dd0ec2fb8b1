/* Each variant's difference from the baseline on each instance. */
#include "report/charts/frame.h"
#include "report/charts/overlay.h"
#include "report/charts/sketch.h"
#include "report/charts/study_charts.h"
#include "system/paths.h"

#include <math.h>

enum { MOST_VARIANTS = 8, MOST_CHARTS = 12, MOST_SHARED_ROWS = 60, LONGEST_BASELINE = 24 };

/* Above this ratio of the longest reach from zero to the usual one, a linear axis would hide most rows. */
static const double LINEAR_RATIO = 12;
static const double MOST_KNEES = 30;

/* Either side of zero gets at least this share of the other's length. */
static const double LEAST_SIDE = 0.1;

typedef struct {
    int row;
    const Contrast *contrast;
} ForestTree;

typedef struct {
    const Analysis *analysis;
    Strings variant_names;
    Sketch sketch;
    LIST(ForestTree) trees;
    const char *obstacle; /* of some row */
    const char *lack;     /* why some row could get no verdict */
    int empty_rows;
} Forest;

typedef LIST(int) ForestVariants;

static void begin(Forest *forest, Charts *charts, const Analysis *analysis, const char *name,
                  const char *subject) {
    const Plan *plan = analysis->study->plan;
    *forest = (Forest){.analysis = analysis, .variant_names = chart_variant_names(analysis->study)};
    sketch_begin(&forest->sketch, charts, name, "Against the baseline",
                 string_format(charts->arena, "%s: difference in mean gap from %s", subject,
                               plan->variants.items[plan->baseline].label));
}

static void add_row(Forest *forest, const char *name, int instance, int variant) {
    const int cell = plan_cell(forest->analysis->study->plan, instance, variant);
    const Contrast *contrast = &forest->analysis->ablation->contrasts[cell];
    Sketch *sketch = &forest->sketch;
    if (contrast->verdict == VERDICT_NOT_COMPARABLE) {
        sketch_row(sketch, (ChartRow){.name = name, .remark = "not comparable"});
        forest->obstacle = contrast->reason;
        forest->empty_rows++;
        return;
    }
    if (contrast->verdict == VERDICT_NO_DATA) {
        sketch_row(sketch, (ChartRow){.name = name, .remark = "no data"});
        forest->empty_rows++;
        return;
    }
    if (contrast->reason)
        forest->lack = contrast->reason;
    const int row = sketch_row(sketch, (ChartRow){.name = name});
    *PUSH(sketch->arena, forest->trees) = (ForestTree){row, contrast};
}

static void plot_trees(Forest *forest, bool significant) {
    Sketch *sketch = &forest->sketch;
    const char *block = NULL;
    FOR_EACH (tree, forest->trees) {
        if (contrast_is_decided(tree->contrast) != significant)
            continue;
        if (!block)
            block = sketch_block(sketch, significant ? "significant: row, difference, low, high"
                                                     : "not significant: row, difference, low, high");
        const Interval *interval = &tree->contrast->interval;
        if (isnan(interval->low))
            fprintf(sketch->data, "%d %.7g NaN NaN\n", tree->row, interval->difference);
        else
            fprintf(sketch->data, "%d %.7g %.7g %.7g\n", tree->row, interval->difference, interval->low,
                    interval->high);
    }
    if (!block)
        return;
    const char *colour = significant ? "#9c3a00" : "#606060";
    sketch_plot(sketch, NULL, "%s using 3:1:($4-$3):(0) with vectors nohead linewidth %s linecolor rgb '%s'",
                block, significant ? "1.4" : "0.8", colour);
    sketch_plot(sketch, significant ? "significant" : "not significant",
                "%s using 2:1 with points %s linewidth 0.8 linecolor rgb '%s'", block,
                significant ? "pointtype 5 pointsize 0.75" : "pointtype 6 pointsize 0.7", colour);
}

static Extent extent_of(const ForestTree *tree, Extent extent) {
    extent_add(&extent, tree->contrast->interval.difference);
    extent_add(&extent, tree->contrast->interval.low);
    extent_add(&extent, tree->contrast->interval.high);
    return extent;
}

static double reach_of(Extent extent) {
    return fmax(extent.highest, -extent.lowest);
}

/* Some row must differ from zero. */
static Scale scale_of(const Forest *forest, Extent values, const char *label) {
    LIST(double) reaches = {0};
    FOR_EACH (tree, forest->trees) {
        const double reach = reach_of(extent_of(tree, extent_empty()));
        if (reach > 0)
            *PUSH(forest->sketch.arena, reaches) = reach;
    }
    const double usual = sample_median((Sample){reaches.items, reaches.count});
    const double longest = reach_of(values);
    const bool is_linear = longest <= LINEAR_RATIO * usual;
    const double least_side = is_linear ? LEAST_SIDE * longest : usual;
    extent_add(&values, least_side);
    extent_add(&values, -least_side);
    if (is_linear)
        return scale_linear(values, label);
    return scale_asinh(values, fmax(usual, longest / MOST_KNEES), label);
}

static void add_notes(Forest *forest) {
    Sketch *sketch = &forest->sketch;
    if (forest->trees.count > 0)
        sketch_note(sketch, "Lines: 95 %% intervals. Significance: Mann-Whitney with Holm's correction.");
    FOR_EACH (tree, forest->trees) {
        if (isnan(tree->contrast->interval.low)) {
            sketch_note(sketch, "A single run gives no interval.");
            break;
        }
    }
    if (forest->lack)
        sketch_note(sketch, "In some rows: %s.", forest->lack);
    if (forest->obstacle)
        sketch_note(sketch, "stats.csv says why rows are not comparable.");
}

static void draw(Forest *forest) {
    Sketch *sketch = &forest->sketch;
    const char *baseline =
        lettering_fitted(sketch->arena, forest->variant_names.items[forest->analysis->study->plan->baseline],
                         LONGEST_BASELINE);
    Extent values = extent_empty();
    FOR_EACH (tree, forest->trees)
        values = extent_of(tree, values);
    if (extent_is_zero(values) && forest->empty_rows == 0) {
        sketch->words = "Every run ended at the same cost as the baseline's";
        return;
    }
    const char *label =
        string_format(sketch->arena, "mean gap minus that of %s (percentage points)", baseline);
    if (extent_is_empty(values) || extent_is_zero(values))
        sketch->x = scale_between(-1, 1, label);
    else
        sketch->x = scale_of(forest, values, label);
    sketch->shows_sides = true;
    if (forest->trees.count == 0)
        sketch_plot(sketch, NULL, "NaN");
    else
        fputs("set arrow from first 0, graph 0 to first 0, graph 1 nohead back linewidth 0.7\n",
              sketch->setup);
    plot_trees(forest, false);
    plot_trees(forest, true);
    add_notes(forest);
}

static void finish(Forest *forest, int variants_drawn) {
    const int others = forest->variant_names.count - 1;
    draw(forest);
    if (variants_drawn < others)
        sketch_note(&forest->sketch, "Drawn for the best %d of %d variants; stats.csv has all.",
                    variants_drawn, others);
    sketch_finish(&forest->sketch);
}

/* All but the baseline in the order of the spec, or the best of too many. */
static ForestVariants variants_of(const Study *study, int most) {
    const Plan *plan = study->plan;
    const bool all_fit = plan->variants.count - 1 <= most;
    ForestVariants variants = {0};
    for (int place = 0; place < plan->variants.count && variants.count < most; place++) {
        const int variant = all_fit ? place : study->ranking[place];
        if (variant != plan->baseline)
            *PUSH(study->arena, variants) = variant;
    }
    return variants;
}

static void add_for_one_instance(Charts *charts, const Analysis *analysis) {
    Forest forest;
    begin(&forest, charts, analysis, "forest", chart_subject(analysis->study, 0));
    const int room = rows_that_fit(forest.sketch.medium, &forest.variant_names);
    const ForestVariants variants = variants_of(analysis->study, MIN(room, MOST_SHARED_ROWS));
    FOR_EACH (variant, variants)
        add_row(&forest, forest.variant_names.items[*variant], 0, *variant);
    finish(&forest, variants.count);
}

static void add_facet(Forest *forest, int variant, int first, int end) {
    sketch_row(&forest->sketch, (ChartRow){.name = forest->variant_names.items[variant], .is_heading = true});
    for (int instance = first; instance < end; instance++)
        add_row(forest, chart_subject(forest->analysis->study, instance), instance, variant);
}

static void add_with_facets(Charts *charts, const Analysis *analysis, const ForestVariants *variants) {
    const Plan *plan = analysis->study->plan;
    Forest forest;
    begin(&forest, charts, analysis, "forest", plan->name);
    FOR_EACH (variant, *variants)
        add_facet(&forest, *variant, 0, plan->instances.count);
    finish(&forest, variants->count);
}

/* The number of a part stands before the variant, where no variant's name can imitate it. */
static const char *name_of_part(Arena *arena, const Plan *plan, int variant, int part) {
    const char *kind = part == 0 ? "forest" : string_format(arena, "forest%d", part + 1);
    if (plan->variants.count == 2)
        return kind;
    return string_format(arena, "%s-%s", kind, safe_file_name(arena, plan->variants.items[variant].label));
}

static void add_for_each_variant(Charts *charts, const Analysis *analysis, int room) {
    const Plan *plan = analysis->study->plan;
    const int instances = plan->instances.count;
    const int parts = (instances + room - 1) / room;
    const int part_size = (instances + parts - 1) / parts;
    const ForestVariants variants =
        variants_of(analysis->study, MAX(1, MIN(MOST_CHARTS / parts, MOST_VARIANTS)));
    FOR_EACH (variant, variants) {
        for (int part = 0; part < MIN(parts, MOST_CHARTS); part++) {
            const int first = part * part_size;
            const int end = MIN(first + part_size, instances);
            Forest forest;
            begin(&forest, charts, analysis, name_of_part(charts->arena, plan, *variant, part),
                  plan->variants.items[*variant].label);
            add_facet(&forest, *variant, first, end);
            if (parts > 1)
                sketch_note(&forest.sketch, "Instances %d to %d of %d.", first + 1, end, instances);
            finish(&forest, variants.count);
        }
    }
}

void forest_add(Charts *charts, const Analysis *analysis) {
    const Plan *plan = analysis->study->plan;
    if (plan->instances.count == 1) {
        add_for_one_instance(charts, analysis);
        return;
    }
    Strings names = {0};
    FOR_EACH (instance, plan->instances)
        strings_add(charts->arena, &names, instance->name);
    const int room = rows_that_fit(medium_of(charts->style), &names);
    const ForestVariants variants = variants_of(analysis->study, MOST_VARIANTS);
    if (variants.count * (names.count + 1) <= MIN(room, MOST_SHARED_ROWS))
        add_with_facets(charts, analysis, &variants);
    else
        add_for_each_variant(charts, analysis, room - 1);
}
