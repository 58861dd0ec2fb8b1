#include "fuzzer.h"
#include "layout/matrices.h"
#include "layout/whole_layout.h"

#include <qap/solve.h>

enum { MOST_SOLVED = 30 };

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

static void read_as_every_kind(const Grid *grid) {
    qap_error error = {0};
    NamedMatrix read;
    require_answer(matrix_of_grid(grid, MATRIX_OF_DISTANCES, 2, &read, &error), &error);
    if (matrix_of_grid(grid, MATRIX_OF_FLOWS, ALL_DECIMALS, &read, &error))
        solve_if_small(&read);
    if (points_of_grid(grid, &read, &error)) {
        const int count = read.names.sorted.count;
        int64_t *distances = NEW(grid->arena, int64_t, count * count);
        qap_problem_distances(read.matrix, count, grid_is_points(grid) ? QAP_EUCLIDEAN : QAP_RECTILINEAR, 3,
                              distances, NULL);
    }
    const Layout layout = layout_numbered(grid->arena, 3);
    require_answer(linear_of_grid(grid, &layout.firms, &layout.sites, &read.matrix, &error), &error);
    Pins pins = {0};
    int firm_at[3];
    if (pins_of_grid(grid, &layout.firms, &layout.sites, &pins, &error) &&
        whole_layout_of_pins(grid->arena, &layout, &pins, "input", firm_at, &error))
        require((1 << firm_at[0] | 1 << firm_at[1] | 1 << firm_at[2]) == 7);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    qap_error error = {0};
    char *text = text_decode((const char *)data, size, &error);
    Arena arena = {0};
    Grid grid;
    const bool ok = text && grid_parse(&arena, "input", text, &grid, &error);
    require_answer(ok, &error);
    if (ok)
        read_as_every_kind(&grid);
    arena_release(&arena);
    free(text);
    return 0;
}
