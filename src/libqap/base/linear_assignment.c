#include "base/linear_assignment.h"

enum { NO_ROW = -1 };

LinearAssignment linear_assignment_create(Arena *arena, int largest_size) {
    const int count = largest_size + 1;
    return (LinearAssignment){.gain = ARENA_ARRAY(arena, int64_t, largest_size * largest_size),
                              .row_of = ARENA_ARRAY(arena, int, count),
                              .row_price = ARENA_ARRAY(arena, int64_t, count),
                              .column_price = ARENA_ARRAY(arena, int64_t, count),
                              .slack = ARENA_ARRAY(arena, int64_t, count),
                              .reached_from = ARENA_ARRAY(arena, int, count),
                              .visited = ARENA_ARRAY(arena, bool, count)};
}

/* Extends the tree from `column` and returns the nearest column outside it, a free one if there is a tie. */
static int nearest_column(const LinearAssignment *problem, int size, int column) {
    const int row = problem->row_of[column];
    int nearest = size;
    problem->visited[column] = true;
    for (int other = 0; other < size; other++) {
        if (problem->visited[other])
            continue;
        const int64_t slack =
            problem->row_price[row] + problem->column_price[other] - problem->gain[row * size + other];
        if (slack < problem->slack[other]) {
            problem->slack[other] = slack;
            problem->reached_from[other] = column;
        }
        const bool is_as_near = problem->slack[other] == problem->slack[nearest];
        const bool wins_tie = is_as_near && problem->row_of[other] == NO_ROW;
        if (problem->slack[other] < problem->slack[nearest] || wins_tie)
            nearest = other;
    }
    return nearest;
}

static void shift_prices(const LinearAssignment *problem, int size, int64_t amount) {
    for (int column = 0; column <= size; column++) {
        if (problem->visited[column]) {
            problem->row_price[problem->row_of[column]] -= amount;
            problem->column_price[column] += amount;
        } else {
            problem->slack[column] -= amount;
        }
    }
}

/* Column `size` is a stand-in that holds the new row until a path to a free column is found. */
static void assign_row(const LinearAssignment *problem, int size, int row) {
    for (int column = 0; column <= size; column++) {
        problem->slack[column] = INT64_MAX;
        problem->visited[column] = false;
    }
    int column = size;
    problem->row_of[size] = row;
    while (problem->row_of[column] != NO_ROW) {
        column = nearest_column(problem, size, column);
        shift_prices(problem, size, problem->slack[column]);
    }
    for (; column != size; column = problem->reached_from[column])
        problem->row_of[column] = problem->row_of[problem->reached_from[column]];
}

void linear_assignment_maximise(const LinearAssignment *problem, int size) {
    for (int i = 0; i <= size; i++) {
        problem->row_of[i] = NO_ROW;
        problem->row_price[i] = problem->column_price[i] = 0;
    }
    for (int row = 0; row < size; row++)
        assign_row(problem, size, row);
}
