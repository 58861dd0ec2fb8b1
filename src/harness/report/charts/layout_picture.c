#include "report/charts/layout_picture.h"

#include "report/charts/frame.h"
#include "report/charts/sketch.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/process.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_FLOWS = 60, MOST_LABELLED_SITES = 300 };

/* In ems. */
static const double TALLEST_PLOT = 42;
static const double FLATTEST_PLOT = 10;
static const double ROOM_AT_THE_EDGE = 4;
static const double WIDEST_LABEL = 14;
static const double NARROWEST_LABEL = 2.5;

static const double THINNEST_LINE = 0.6;
static const double THICKEST_LINE = 7;

typedef struct {
    double x, y;
} Spot;

static Spot spot_of(const Layout *layout, int site) {
    const CostUnit unit = {.decimals = layout->points.decimals};
    const int64_t *point = layout->points.entries + 2 * site;
    return (Spot){(double)cost_as_figure(unit, (long double)point[0]),
                  (double)cost_as_figure(unit, (long double)point[1])};
}

static Scale centred_scale(Extent extent, double length, const char *label) {
    const double middle = (extent.lowest + extent.highest) / 2;
    return scale_between(middle - length / 2, middle + length / 2, label);
}

/* Both axes get the same scale, which it returns in ems for a unit. */
static double set_axes(Sketch *sketch, const Layout *layout) {
    Extent x = extent_empty();
    Extent y = extent_empty();
    for (int site = 0; site < layout->problem.sites; site++) {
        extent_add(&x, spot_of(layout, site).x);
        extent_add(&y, spot_of(layout, site).y);
    }
    sketch->x = scale_linear(x, "x");
    sketch->y = scale_linear(y, "y");
    const double width = frame_plot_width(sketch);
    const double across = (x.highest - x.lowest) / (width - 2 * ROOM_AT_THE_EDGE);
    const double up = (y.highest - y.lowest) / (TALLEST_PLOT - 2 * ROOM_AT_THE_EDGE);
    const double em = fmax(across, up) > 0 ? fmax(across, up) : 1;
    sketch->plot_height = fmax((y.highest - y.lowest) / em + 2 * ROOM_AT_THE_EDGE, FLATTEST_PLOT);
    sketch->y = centred_scale(y, sketch->plot_height * em, "y");
    sketch->x = centred_scale(x, frame_plot_width(sketch) * em, "x");
    return 1 / em;
}

typedef struct {
    int from, to;  /* sites */
    double amount; /* both ways together */
} Flow;

typedef LIST(Flow) Flows;

static int heaviest_first(const void *left, const void *right) {
    const Flow *a = left;
    const Flow *b = right;
    if (a->amount != b->amount)
        return a->amount > b->amount ? -1 : 1;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

static Flows flows_of(Arena *arena, const Answer *answer) {
    const qap_problem *problem = &answer->layout->problem;
    const int count = problem->firms;
    int *site_of = NEW(arena, int, problem->sites);
    invert_permutation(answer->firm_at, problem->sites, site_of);
    Flows flows = {0};
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < i; k++) {
            const double amount = fabs((double)problem->flows.entries[i * count + k] +
                                       (double)problem->flows.entries[k * count + i]);
            if (amount > 0)
                *PUSH(arena, flows) = (Flow){site_of[i], site_of[k], amount};
        }
    }
    if (flows.count > 0)
        qsort(flows.items, (size_t)flows.count, sizeof(Flow), heaviest_first);
    return flows;
}

static void add_flows(Sketch *sketch, const Answer *answer) {
    const Flows flows = flows_of(sketch->arena, answer);
    if (!flows.items)
        return;
    const int shown = MIN(flows.count, MIN(3 * answer->layout->problem.firms / 2, MOST_FLOWS));
    for (int i = shown - 1; i >= 0; i--) {
        const Spot from = spot_of(answer->layout, flows.items[i].from);
        const Spot to = spot_of(answer->layout, flows.items[i].to);
        const double width =
            fmax(THICKEST_LINE * flows.items[i].amount / flows.items[0].amount, THINNEST_LINE);
        fprintf(sketch->setup,
                "set arrow from %.12g,%.12g to %.12g,%.12g nohead back linewidth %.2f linecolor rgb "
                "'#50e69f00'\n",
                from.x, from.y, to.x, to.y, width);
    }
    sketch_note(sketch, "Lines: the %d heaviest of %d flows, as wide as both directions together.", shown,
                flows.count);
}

typedef enum { SITE_TAKEN, SITE_FIXED, SITE_EMPTY, SITE_KINDS } SiteKind;

static SiteKind kind_of(const Answer *answer, int site) {
    const int *fixed = answer->instance.data->fixed;
    if (answer->firm_at[site] >= answer->layout->problem.firms)
        return SITE_EMPTY;
    return fixed && fixed[site] != QAP_FREE ? SITE_FIXED : SITE_TAKEN;
}

static void add_sites(Sketch *sketch, const Answer *answer, SiteKind kind) {
    static const char *const labels[] = {"firm", "fixed firm", "empty site"};
    static const char *const markers[] = {"7 linecolor rgb '#0072b2'", "5 linecolor rgb '#222222'",
                                          "6 linecolor rgb '#777777'"};
    const char *block = NULL;
    for (int site = 0; site < answer->instance.n; site++) {
        if (kind_of(answer, site) != kind)
            continue;
        if (!block)
            block = sketch_block(sketch, "x and y");
        fprintf(sketch->data, "%.12g %.12g\n", spot_of(answer->layout, site).x,
                spot_of(answer->layout, site).y);
    }
    if (block)
        sketch_plot(sketch, labels[kind], "%s using 1:2 with points pointsize 1.2 pointtype %s", block,
                    markers[kind]);
}

/* As far as the nearest site on about the same line. */
static double room_for_label(const Layout *layout, int site, double ems_per_unit) {
    const Spot here = spot_of(layout, site);
    double room = WIDEST_LABEL;
    for (int other = 0; other < layout->problem.sites; other++) {
        const Spot there = spot_of(layout, other);
        if (other != site && fabs(there.y - here.y) * ems_per_unit < 1)
            room = fmin(room, fabs(there.x - here.x) * ems_per_unit);
    }
    return fmax(room, NARROWEST_LABEL);
}

static void add_label(Sketch *sketch, const char *text, Spot spot, double room, const char *options) {
    const char *quoted = sketch_quoted(sketch->arena, lettering_fitted(sketch->arena, text, room));
    fprintf(sketch->setup, "set label %s at %.12g,%.12g center front noenhanced %s\n", quoted, spot.x, spot.y,
            options);
}

static void add_labels(Sketch *sketch, const Answer *answer, double ems_per_unit) {
    const Layout *layout = answer->layout;
    if (layout->problem.sites > MOST_LABELLED_SITES)
        return;
    for (int site = 0; site < layout->problem.sites; site++) {
        const double room = room_for_label(layout, site, ems_per_unit);
        if (kind_of(answer, site) != SITE_EMPTY)
            add_label(sketch, layout->firms.sorted.items[answer->firm_at[site]], spot_of(layout, site), room,
                      "offset 0,0.8");
        add_label(sketch, layout->sites.sorted.items[site], spot_of(layout, site), room,
                  "offset 0,-0.8 textcolor rgb '#666666'");
    }
}

static Charts chart_of(Arena *arena, const Answer *answer) {
    Charts charts = {.arena = arena};
    Sketch sketch;
    sketch_begin(&sketch, &charts, "layout", "",
                 string_format(arena, "A layout at a cost of %s",
                               cost_text(answer->instance.unit, answer->progress.cost).text));
    const double ems_per_unit = set_axes(&sketch, answer->layout);
    fputs("unset grid\n", sketch.setup);
    add_flows(&sketch, answer);
    for (SiteKind kind = 0; kind < SITE_KINDS; kind++)
        add_sites(&sketch, answer, kind);
    add_labels(&sketch, answer, ems_per_unit);
    sketch_finish(&sketch);
    return charts;
}

static const char *picture_extension(const char *path) {
    static const char *const extensions[] = {"svg", "png", "pdf"};
    for (int i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(path, extensions[i]))
            return extensions[i];
    return NULL;
}

bool layout_picture_check(Arena *arena, const Layout *layout, const char *path, qap_error *error) {
    if (!layout->points.entries)
        return bad_input(error,
                         "a picture needs the sites' coordinates: a table with the columns name, x and y");
    if (!picture_extension(path))
        return bad_input(error, "the picture %s must end in .svg, .png or .pdf", path);
    if (access(path_folder(arena, path), W_OK) != 0 || is_folder(path))
        return bad_input(error, "cannot write %s; check its folder", path);
    if (!find_program(arena, "gnuplot"))
        return failure(error, "a picture needs gnuplot; install it (sudo apt install gnuplot-nox)");
    return true;
}

bool layout_picture_draw(Arena *arena, const Answer *answer, const char *path, qap_error *error) {
    const char *drafts = make_draft_folder(arena, path_folder(arena, path), error);
    if (!drafts)
        return false;
    const Charts charts = chart_of(arena, answer);
    bool ok = charts_draw(&charts, drafts, 1, error);
    if (ok)
        ok = move_draft(string_format(arena, "%s/layout.%s", drafts, picture_extension(path)), path, error);
    remove_tree(drafts);
    return ok;
}
