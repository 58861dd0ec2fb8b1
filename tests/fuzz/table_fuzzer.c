#include "fuzzer.h"
#include "layout/matrices.h"
#include "layout/whole_layout.h"
#include "spec/spec.h"

#include <qap/solve.h>
#include <string.h>

enum { MOST_SOLVED = 30, ONE_SOLVED_IN = 16 };
enum { FLOWS, DISTANCES, POINTS, KIND_COUNT };

static void solve_if_small(const NamedMatrix *square) {
    const int n = square->names.sorted.count;
    if (n > MOST_SOLVED)
        return;
    const qap_problem problem = {n, n, square->matrix, square->matrix, square->matrix, .maximise = n % 2};
    qap_error error = {0};
    qap_instance *instance = qap_problem_instance(&problem, &error);
    require_answer(instance, &error);
    require(!instance || qap_solve(instance, NULL, &(qap_options){.budget.steps = 5}, NULL, NULL, NULL));
    qap_instance_free(instance);
}

static void measure(Arena *arena, const NamedMatrix *points, qap_metric metric) {
    const int count = points->names.sorted.count;
    qap_problem_distances(points->matrix, count, metric, 3, NEW(arena, int64_t, count * count), NULL);
}

static void read_as_problem(Reader *reader, const char *text, int kind) {
    qap_error error = {0};
    Grid grid;
    NamedMatrix read;
    bool ok = grid_parse(reader, "input", text, &grid, &error);
    if (ok && kind == FLOWS)
        ok = flows_of_grid(grid, (Triangle)(strlen(text) % 3), ALL_DECIMALS, &read, &error);
    else if (ok && kind == DISTANCES)
        ok = distances_of_grid(grid, 2, &read, &error);
    else if (ok)
        ok = points_of_grid(grid, &read, &error);
    require_answer(ok, &error);
    if (ok && kind == FLOWS && strlen(text) % ONE_SOLVED_IN == 0)
        solve_if_small(&read);
    if (ok && kind == POINTS)
        measure(reader->arena, &read, grid_is_points(&grid) ? QAP_EUCLIDEAN : QAP_RECTILINEAR);
}

static void read_beside_names(Reader *reader, const char *text, const Layout *layout) {
    qap_error error = {0};
    Grid grid;
    NamedMatrix linear;
    if (!grid_parse(reader, "input", text, &grid, NULL))
        return;
    require_answer(linear_of_grid(grid, &layout->firms, &layout->sites, &linear, &error), &error);
    Pins pins = {0};
    int firm_at[3];
    require(grid_parse(reader, "input", text, &grid, NULL));
    if (pins_of_grid(grid, &layout->firms, &layout->sites, &pins, &error) &&
        whole_layout_of_pins(reader->arena, layout, &pins, "input", firm_at, &error))
        require((1 << firm_at[0] | 1 << firm_at[1] | 1 << firm_at[2]) == 7);
}

static void read_as_reference(const char *text) {
    qap_error error = {0};
    Plan plan = {0};
    *PUSH(&plan.arena, plan.instances) = (PlanInstance){.name = "a", .has_best_known = true, .best_known = 9};
    require_answer(published_parse(&plan, "input", NULL, text, &error), &error);
    arena_release(&plan.arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_decode((const char *)data, size, NULL);
    if (!text)
        return 0;
    Arena arena = {0};
    Layout layout = layout_numbered(&arena, 3);
    for (int kind = 0; kind < KIND_COUNT; kind++)
        read_as_problem(layout.reader, text, kind);
    if (size % 2 == 0)
        layout.firms = names_from(&arena, (Strings){(const char *[]){"A", "B", "C"}, 3, 3});
    read_beside_names(layout.reader, text, &layout);
    read_as_reference(text);
    arena_release(&arena);
    free(text);
    return 0;
}
