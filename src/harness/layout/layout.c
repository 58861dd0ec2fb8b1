#include "layout/layout.h"

#include "base/words.h"
#include "layout/matrices.h"
#include "layout/whole_layout.h"

#include <stdlib.h>

enum { EUCLIDEAN_PRECISION = 3 };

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
    return request->metric || request->precision != PRECISION_UNSTATED;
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
    return (Layout){.firms = numbers, .sites = numbers, .problem = {.firms = n, .sites = n}};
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

static bool read_points(const Grid *grid, const LayoutRequest *request, Layout *layout, qap_error *error) {
    const int metric = request->metric ? word_index(request->metric, METRIC_NAMES) : QAP_RECTILINEAR;
    if (metric < 0)
        return unknown_word(error, "metric", request->metric, METRIC_NAMES);
    NamedMatrix points;
    if (!points_of_grid(grid, &points, error))
        return false;
    int decimals = (int)request->precision;
    if (decimals == PRECISION_UNSTATED)
        decimals =
            metric == QAP_EUCLIDEAN ? EUCLIDEAN_PRECISION : MIN(points.matrix.decimals, MOST_PRECISION);
    const int count = points.names.sorted.count;
    int64_t *distances = NEW(grid->arena, int64_t, count * count);
    layout->sites = points.names;
    layout->points = points.matrix;
    layout->metric = (qap_metric)metric;
    layout->problem.distances = (qap_matrix){distances, decimals};
    if (!qap_problem_distances(points.matrix, count, layout->metric, decimals, distances, error))
        return add_context(error, "%s: ", grid->path);
    return true;
}

static bool read_sites(Arena *arena, const LayoutRequest *request, Layout *layout, qap_error *error) {
    Grid grid;
    if (!grid_read(arena, request->coordinates ? request->coordinates : request->distances, &grid, error))
        return false;
    if (request->coordinates || grid_is_points(&grid))
        return read_points(&grid, request, layout, error);
    if (request->metric)
        return bad_input(error, "a metric needs coordinates, but %s has no columns x and y", grid.path);
    NamedMatrix distances;
    const int decimals = request->precision == PRECISION_UNSTATED ? ALL_DECIMALS : (int)request->precision;
    if (!matrix_of_grid(&grid, MATRIX_OF_DISTANCES, decimals, &distances, error))
        return false;
    layout->sites = distances.names;
    layout->problem.distances = distances.matrix;
    return true;
}

static bool read_matrices(Arena *arena, const LayoutRequest *request, Layout *layout, qap_error *error) {
    if (!request->flows || (!request->distances && !request->coordinates))
        return bad_input(error, "a problem needs both flows and distances");
    if (request->distances && request->coordinates)
        return bad_input(error, "give either distances or coordinates");
    *layout = (Layout){.is_from_tables = true};
    Grid grid;
    NamedMatrix flows;
    if (!grid_read(arena, request->flows, &grid, error) ||
        !matrix_of_grid(&grid, MATRIX_OF_FLOWS, ALL_DECIMALS, &flows, error))
        return false;
    if (!read_sites(arena, request, layout, error))
        return false;
    qap_problem *problem = &layout->problem;
    layout->firms = flows.names;
    problem->flows = flows.matrix;
    problem->firms = layout->firms.sorted.count;
    problem->sites = layout->sites.sorted.count;
    if (problem->firms > problem->sites)
        return bad_input(error,
                         "%s has %d firms, but there are only %d sites; each firm needs a site of its own",
                         request->flows, problem->firms, problem->sites);
    return true;
}

static bool read_linear(Arena *arena, const char *path, Layout *layout, qap_error *error) {
    if (layout->problem.linear.entries)
        return bad_input(error, "the instance's third matrix is a linear term already, so %s cannot be",
                         path);
    Grid grid;
    if (!grid_read(arena, path, &grid, error))
        return false;
    return linear_of_grid(&grid, &layout->firms, &layout->sites, &layout->problem.linear, error);
}

static bool read_fixed(Arena *arena, const LayoutRequest *request, Layout *layout, qap_error *error) {
    Pins pins = request->fixed_pins;
    if (request->fixed) {
        Grid grid;
        if (!grid_read(arena, request->fixed, &grid, error) ||
            !pins_of_grid(&grid, &layout->firms, &layout->sites, &pins, error))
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

static bool check_request_for_instance(const LayoutRequest *request, qap_error *error) {
    if (request->flows || request->distances || request->coordinates)
        return bad_input(error, "give either an instance, or flows and distances");
    if (request_has_units(request))
        return bad_input(error, "a metric and a precision go with flows and distances, not with an instance");
    return true;
}

static bool read_problem(Arena *arena, const LayoutRequest *request, const qap_instance *base, Layout *layout,
                         qap_error *error) {
    if (base && !check_request_for_instance(request, error))
        return false;
    if (base)
        *layout = layout_of_instance(arena, base);
    else if (!read_matrices(arena, request, layout, error))
        return false;
    layout->problem.maximise = request->maximise;
    if (request->linear && !read_linear(arena, request->linear, layout, error))
        return false;
    return read_fixed(arena, request, layout, error);
}

qap_instance *layout_read(Arena *arena, const LayoutRequest *request, const qap_instance *base,
                          Layout *layout, qap_error *error) {
    if (!read_problem(arena, request, base, layout, error))
        return NULL;
    qap_instance *instance = qap_problem_instance(&layout->problem, error);
    if (instance && request_has_start(request) && !read_start(arena, request, layout, instance, error)) {
        qap_instance_free(instance);
        return NULL;
    }
    return instance;
}
