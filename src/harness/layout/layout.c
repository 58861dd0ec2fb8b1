#include "layout/layout.h"

#include "base/words.h"
#include "layout/matrices.h"
#include "layout/whole_layout.h"
#include "system/message.h"

#include <math.h>
#include <stdlib.h>

enum { EUCLIDEAN_PRECISION = 3 };

/* A table is not rounded so far that its largest entry would keep fewer than six digits. */
static const double LEAST_ROUNDED = 1e6;

/* A matrix as it was read, and the one that the problem gets. */
typedef struct {
    const char *path;
    NamedMatrix read;
    int count;
    qap_matrix *used;
} Table;

enum { FLOWS, DISTANCES, LINEAR, TABLE_COUNT };

const char *const METRIC_NAMES[] = {"rectilinear", "euclidean", NULL};

bool request_changes_problem(const LayoutRequest *request) {
    if (request->flows || request->distances || request->coordinates || request->linear)
        return true;
    return request->fixed || request->fixed_pins.count > 0 || request->maximise;
}

static bool request_has_start(const LayoutRequest *request) {
    return request->start || request->start_pins.count > 0;
}

static bool request_has_units(const LayoutRequest *request) {
    if (request->metric || request->triangle)
        return true;
    return request->precision != PRECISION_UNSTATED || request->flow_precision != PRECISION_UNSTATED;
}

bool request_is_empty(const LayoutRequest *request) {
    if (request_has_start(request) || request_has_units(request))
        return false;
    return !request_changes_problem(request);
}

static qap_matrix copy_of_matrix(Arena *arena, const int64_t *entries, int n, bool transposed, int decimals) {
    int64_t *copy = NEW(arena, int64_t, n * n);
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            copy[i * n + k] = transposed ? entries[k * n + i] : entries[i * n + k];
    return (qap_matrix){copy, decimals};
}

Layout layout_numbered(Arena *arena, int n) {
    const Names numbers = names_numbered(arena, n);
    Reader *reader = NEW(arena, Reader, 1);
    reader->arena = arena;
    return (Layout){
        .firms = numbers, .sites = numbers, .problem = {.firms = n, .sites = n}, .reader = reader};
}

static Layout layout_of_instance(Arena *arena, const qap_instance *instance) {
    const int n = instance->n;
    Layout layout = layout_numbered(arena, n);
    layout.problem.distances = copy_of_matrix(arena, instance->a, n, false, 0);
    layout.problem.flows = copy_of_matrix(arena, instance->b, n, false, instance->unit.decimals);
    if (instance->linear)
        layout.problem.linear = copy_of_matrix(arena, instance->linear, n, true, instance->unit.decimals);
    return layout;
}

/* `choice` stays as it is without a word. */
static bool read_choice(const char *what, const char *word, const char *const *words, int *choice,
                        qap_error *error) {
    if (word)
        *choice = word_index(word, words);
    return *choice >= 0 || unknown_word(error, what, word, words);
}

static int most_decimals(int64_t precision) {
    return precision == PRECISION_UNSTATED ? ALL_DECIMALS : (int)precision;
}

static bool read_points(Grid grid, const LayoutRequest *request, Layout *layout, NamedMatrix *sites,
                        qap_error *error) {
    int metric = QAP_RECTILINEAR;
    if (!read_choice("metric", request->metric, METRIC_NAMES, &metric, error) ||
        !points_of_grid(grid, sites, error))
        return false;
    layout->points = sites->matrix;
    layout->metric = (qap_metric)metric;
    sites->decimals = (int)request->precision;
    if (sites->decimals == PRECISION_UNSTATED)
        sites->decimals = metric == QAP_EUCLIDEAN ? EUCLIDEAN_PRECISION : layout->points.decimals;
    const int count = sites->names.sorted.count;
    int64_t *distances = NEW(grid.arena, int64_t, count * count);
    sites->matrix = (qap_matrix){distances, sites->decimals};
    if (!qap_problem_distances(layout->points, count, layout->metric, sites->decimals, distances, error))
        return add_context(error, "%s: ", grid.path);
    return true;
}

static bool read_sites(const LayoutRequest *request, Layout *layout, Table *sites, qap_error *error) {
    Grid grid;
    if (!grid_read(layout->reader, sites->path, &grid, error))
        return false;
    if (request->coordinates || grid_is_points(&grid))
        return read_points(grid, request, layout, &sites->read, error);
    if (request->metric)
        return bad_input(error, "a metric needs coordinates, but %s has no columns x and y", grid.path);
    return distances_of_grid(grid, most_decimals(request->precision), &sites->read, error);
}

static bool read_matrices(const LayoutRequest *request, Layout *layout, Table *tables, qap_error *error) {
    static const char *const triangles[] = {[TRIANGLE_ONCE] = "once", [TRIANGLE_BOTH] = "both", NULL};
    if (!request->flows || (!request->distances && !request->coordinates))
        return bad_input(error, "a problem needs both flows and distances");
    if (request->distances && request->coordinates)
        return bad_input(error, "give either distances or coordinates");
    int triangle = TRIANGLE_UNSTATED;
    Grid grid;
    if (!read_choice("triangle", request->triangle, triangles, &triangle, error) ||
        !grid_read(layout->reader, request->flows, &grid, error))
        return false;
    if (!flows_of_grid(grid, (Triangle)triangle, most_decimals(request->flow_precision), &tables[FLOWS].read,
                       error))
        return false;
    if (!read_sites(request, layout, &tables[DISTANCES], error))
        return false;
    layout->is_from_tables = true;
    layout->firms = tables[FLOWS].read.names;
    layout->sites = tables[DISTANCES].read.names;
    const int firms = layout->firms.sorted.count;
    const int sites = layout->sites.sorted.count;
    layout->problem =
        (qap_problem){firms, sites, tables[FLOWS].read.matrix, .distances = tables[DISTANCES].read.matrix};
    tables[FLOWS].count = firms * firms;
    tables[DISTANCES].count = sites * sites;
    if (firms > sites)
        return bad_input(error,
                         "%s has %d firms, but there are only %d sites; each firm needs a site of its own",
                         request->flows, firms, sites);
    return true;
}

static bool read_linear(Layout *layout, Table *linear, qap_error *error) {
    if (layout->problem.linear.entries)
        return bad_input(error, "the instance's third matrix is a linear term already, so %s cannot be",
                         linear->path);
    Grid grid;
    if (!grid_read(layout->reader, linear->path, &grid, error) ||
        !linear_of_grid(grid, &layout->firms, &layout->sites, &linear->read, error))
        return false;
    linear->count = layout->problem.firms * layout->problem.sites;
    layout->problem.linear = linear->read.matrix;
    return true;
}

static bool read_fixed(Arena *arena, const LayoutRequest *request, Layout *layout, qap_error *error) {
    Pins pins = request->fixed_pins;
    if (request->fixed) {
        Grid grid;
        if (!grid_read(layout->reader, request->fixed, &grid, error) ||
            !pins_of_grid(grid, &layout->firms, &layout->sites, &pins, error))
            return false;
    }
    if (pins.count == 0)
        return true;
    int *fixed = NEW(arena, int, layout->problem.firms);
    layout->problem.fixed = fixed;
    return pins_place(arena, &pins, &layout->firms, &layout->sites, fixed, error);
}

static bool read_start(Arena *arena, const LayoutRequest *request, const Layout *layout,
                       qap_instance *instance, qap_error *error) {
    const char *place = request->start ? request->start : "the start";
    instance->start = memory_require(malloc(sizeof(int) * (size_t)instance->n));
    if (request->start) {
        Solution solution;
        if (!whole_layout_read(arena, layout, instance, request->start, &solution, error))
            return false;
        solution_firms(&solution, instance->n, instance->start);
    } else if (!whole_layout_of_pins(arena, layout, &request->start_pins, place, instance->start, error)) {
        return false;
    }
    if (!whole_layout_keeps_fixed(layout, instance->start, error))
        return add_context(error, "%s: ", place);
    return true;
}

static bool read_problem(Arena *arena, const LayoutRequest *request, const qap_instance *base, Layout *layout,
                         Table *tables, qap_error *error) {
    static const char *const marks[] = {"point", "comma", NULL};
    int mark = 2;
    if (!read_choice("decimal mark", request->decimal_mark, marks, &mark, error))
        return false;
    if (base && (request->flows || request->distances || request->coordinates))
        return bad_input(error, "give either an instance, or flows and distances");
    if (base && request_has_units(request))
        return bad_input(
            error, "a metric, a triangle and a precision go with flows and distances, not with an instance");
    *layout = base ? layout_of_instance(arena, base) : layout_numbered(arena, 0);
    layout->reader->decimal_mark = ".,"[mark];
    if (!base && !read_matrices(request, layout, tables, error))
        return false;
    layout->problem.maximise = request->maximise;
    if (request->linear && !read_linear(layout, &tables[LINEAR], error))
        return false;
    return read_fixed(arena, request, layout, error);
}

/* The largest entry, in units of the last decimal that is kept; 0 if none can go. */
static double fineness(const Table *table) {
    double largest = 0;
    for (int i = 0; table->used->decimals > 0 && i < table->count; i++)
        largest = fmax(largest, fabs((double)table->used->entries[i]));
    return largest;
}

/* Takes a decimal from the table that has the most digits, rounding from what was read. */
static bool round_finest(Arena *arena, Table *tables) {
    Table *finest =
        fineness(&tables[FLOWS]) > fineness(&tables[DISTANCES]) ? &tables[FLOWS] : &tables[DISTANCES];
    if (tables[LINEAR].used->decimals > tables[FLOWS].used->decimals + tables[DISTANCES].used->decimals)
        finest = &tables[LINEAR];
    if (fineness(finest) < LEAST_ROUNDED)
        return false;
    const qap_matrix read = finest->read.matrix;
    int64_t *entries = finest->used->entries == read.entries ? NEW(arena, int64_t, finest->count)
                                                             : (int64_t *)finest->used->entries;
    *finest->used = (qap_matrix){entries, finest->used->decimals - 1};
    for (int i = 0; i < finest->count; i++)
        number_in_units((Number){.digits = read.entries[i], .places = read.decimals}, finest->used->decimals,
                        &entries[i]);
    return true;
}

/* Doubles that were written in full have more decimals than an exact cost can hold. */
static qap_instance *fitting_instance(Arena *arena, Layout *layout, Table *tables, qap_error *error) {
    static const char *const remedies[] = {"; --flow-precision chooses fewer", "; --precision chooses fewer",
                                           ""};
    qap_instance *instance = qap_problem_instance(&layout->problem, error);
    while (!instance && round_finest(arena, tables))
        instance = qap_problem_instance(&layout->problem, error);
    if (!instance && layout->is_from_tables)
        error_prefix(error, "%s with %s: ", tables[FLOWS].path, tables[DISTANCES].path);
    for (int i = 0; instance && i < TABLE_COUNT; i++) {
        if (tables[i].used->decimals >= tables[i].read.decimals)
            continue;
        message_warn("%s is rounded to %d decimals, so that exact costs fit in 64 bits%s", tables[i].path,
                     tables[i].used->decimals, remedies[i]);
        layout->reader->warnings++;
    }
    return instance;
}

qap_instance *layout_read(Arena *arena, const LayoutRequest *request, const qap_instance *base,
                          Layout *layout, qap_error *error) {
    Table tables[TABLE_COUNT] = {{request->flows, .used = &layout->problem.flows},
                                 {request->coordinates ? request->coordinates : request->distances,
                                  .used = &layout->problem.distances},
                                 {request->linear, .used = &layout->problem.linear}};
    if (!read_problem(arena, request, base, layout, tables, error))
        return NULL;
    qap_instance *instance = fitting_instance(arena, layout, tables, error);
    if (instance && request_has_start(request) && !read_start(arena, request, layout, instance, error)) {
        qap_instance_free(instance);
        return NULL;
    }
    return instance;
}
