/* Shortest augmenting paths, after Jonker and Volgenant. */
#include "search/relaxation/assignment.h"

#include "search/rows.h"

#include <math.h>
#include <string.h>

enum { NO_ROW = -1, WORK_OF_A_COLUMN = 3, WORK_OF_A_SCAN = 300 };

Assignment assignment_create(Search *search) {
    Arena *arena = &search->arena;
    const int stride = row_stride(search->n);
    return (Assignment){.search = search,
                        .column_of = ARENA_ARRAY(arena, int, stride),
                        .row_of = ARENA_ARRAY(arena, int, stride),
                        .order = ARENA_ARRAY(arena, int, stride),
                        .reached = ARENA_ARRAY(arena, int, stride),
                        .reached_from = ARENA_ARRAY(arena, int32_t, stride),
                        .price = ARENA_ARRAY(arena, float, stride),
                        .open_price = ARENA_ARRAY(arena, float, stride),
                        .distance = ARENA_ARRAY(arena, float, stride),
                        .handicap = ARENA_ARRAY(arena, float, stride)};
}

void assignment_forget_prices(const Assignment *assignment) {
    memset(assignment->price, 0, sizeof(float) * (size_t)assignment->search->n);
}

/* A macro, since passing a vector to a function would depend on the instruction set. */
#define EITHER(mask, yes, no) (((mask) & (Wholes)(yes)) | (~(mask) & (Wholes)(no)))

/* Offers every column a path through `row`, and returns the nearest column outside the tree. Two running
 * minima keep the loop from waiting for one. */
ROW_LOOP int scan(const Assignment *assignment, int n, const float *costs, int row, float offset) {
    const Floats *cost = (const Floats *)costs;
    const Floats *price = (const Floats *)assignment->open_price;
    const Floats *handicap = (const Floats *)assignment->handicap;
    Floats *distance = (Floats *)assignment->distance;
    Wholes *reached_from = (Wholes *)assignment->reached_from;
    const Wholes this_row = (Wholes){0} + row;
    Floats lowest[2] = {(Floats){0} + INFINITY, (Floats){0} + INFINITY};
    Wholes where[2] = {{0}, {0}};
    for (int pair = 0; pair * FLOATS < n; pair += 2) {
#pragma GCC unroll 2
        for (int half = 0; half < 2; half++) {
            const int k = pair + half;
            const Floats offer = cost[k] - price[k] + offset;
            const Wholes is_shorter = offer < distance[k];
            const Floats shortest = (Floats)EITHER(is_shorter, offer, distance[k]);
            distance[k] = shortest;
            reached_from[k] = EITHER(is_shorter, this_row, reached_from[k]);
            const Floats key = shortest + handicap[k];
            const Wholes is_nearer = key < lowest[half];
            lowest[half] = (Floats)EITHER(is_nearer, key, lowest[half]);
            where[half] = EITHER(is_nearer, (Wholes){0} + k, where[half]);
        }
    }
    const Wholes second_wins = lowest[1] < lowest[0];
    const Floats keys = (Floats)EITHER(second_wins, lowest[1], lowest[0]);
    const Wholes vectors = EITHER(second_wins, where[1], where[0]);
    int lane = 0;
    float least = keys[0];
    for (int other = 1; other < FLOATS; other++) {
        lane = keys[other] < least ? other : lane;
        least = keys[other] < least ? keys[other] : least;
    }
    return vectors[lane] * FLOATS + lane;
}

/* Returns how many rows it scanned. A taken column has the tolerance as its handicap, so a free one that is
 * nearly as near ends the search. */
ROW_LOOP int assign_row(const Assignment *assignment, const float *costs, int first_row, float tolerance) {
    const int n = assignment->search->n;
    const int stride = row_stride(n);
    for (int column = 0; column < stride; column++)
        assignment->distance[column] = INFINITY;
    int count = 0;
    int column = scan(assignment, n, costs + first_row * stride, first_row, 0);
    while (assignment->row_of[column] != NO_ROW) {
        const int row = assignment->row_of[column];
        const float own = costs[row * stride + column] - assignment->price[column];
        assignment->reached[count++] = column;
        assignment->open_price[column] = -INFINITY;
        assignment->handicap[column] = INFINITY;
        column = scan(assignment, n, costs + row * stride, row, assignment->distance[column] - own);
    }
    for (int i = 0; i < count; i++) {
        const int reached = assignment->reached[i];
        assignment->price[reached] += assignment->distance[reached] - assignment->distance[column];
        assignment->open_price[reached] = assignment->price[reached];
        assignment->handicap[reached] = tolerance;
    }
    assignment->handicap[column] = tolerance;
    for (int row = NO_ROW; row != first_row;) {
        row = assignment->reached_from[column];
        const int left = assignment->column_of[row];
        assignment->row_of[column] = row;
        assignment->column_of[row] = column;
        column = left;
    }
    return count + 1;
}

static int assign_row_plainly(const Assignment *assignment, const float *costs, int row, float tolerance) {
    return assign_row(assignment, costs, row, tolerance);
}

WIDE static int assign_row_widely(const Assignment *assignment, const float *costs, int row,
                                  float tolerance) {
    return assign_row(assignment, costs, row, tolerance);
}

/* Prices only fall, so they are lifted before they outgrow the precision of the costs. */
static void open_columns(const Assignment *assignment) {
    const int n = assignment->search->n;
    float highest = -INFINITY;
    for (int column = 0; column < n; column++)
        highest = assignment->price[column] > highest ? assignment->price[column] : highest;
    for (int column = 0; column < row_stride(n); column++) {
        assignment->row_of[column] = NO_ROW;
        assignment->price[column] = column < n ? assignment->price[column] - highest : -INFINITY;
        assignment->open_price[column] = assignment->price[column];
        assignment->handicap[column] = column < n ? 0 : INFINITY;
    }
}

bool assignment_minimise(const Assignment *assignment, const float *costs, float tolerance) {
    Search *search = assignment->search;
    const int n = search->n;
    const bool is_wide = has_wide_rows(search->kernel);
    open_columns(assignment);
    random_permutation(&search->random, assignment->order, n);
    for (int i = 0; i < n; i++) {
        if (search->stopped)
            return false;
        const int row = assignment->order[i];
        const int scans = is_wide ? assign_row_widely(assignment, costs, row, tolerance)
                                  : assign_row_plainly(assignment, costs, row, tolerance);
        search_charge(search, (int64_t)(scans + 1) * (WORK_OF_A_COLUMN * n + WORK_OF_A_SCAN));
    }
    return true;
}
