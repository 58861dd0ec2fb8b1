#include "search/scatter/population.h"

#include "base/expression.h"
#include "base/number.h"

#include <string.h>

bool population_reset(Population *population, int n, int capacity, int elite) {
    population_release(population);
    *population = (Population){.n = n, .capacity = capacity, .elite = elite};
    population->members = ARENA_ARRAY(&population->arena, Member, capacity);
    int *placements = ARENA_ARRAY(&population->arena, int, capacity *n);
    if (!population->members || !placements)
        return false;
    for (int i = 0; i < capacity; i++)
        population->members[i].point.firm_at = placements + i * n;
    return true;
}

void population_release(Population *population) {
    arena_release(&population->arena);
}

void population_add(Population *population, const Point *point) {
    Member *members = population->members;
    Member entering = {members[population->size].point, 0};
    point_copy(&entering.point, point->firm_at, point->cost, population->n);
    int rank = population->size++;
    for (; rank > 0 && members[rank - 1].point.cost > point->cost; rank--)
        members[rank] = members[rank - 1];
    members[rank] = entering;
}

static void remove_member(Population *population, int rank) {
    Member *members = population->members;
    const Member leaving = members[rank];
    memmove(members + rank, members + rank + 1, sizeof *members * (size_t)(--population->size - rank));
    members[population->size] = leaving;
}

int count_differences(const Point *a, const Point *b, int n) {
    int count = 0;
    for (int site = 0; site < n; site++)
        count += a->firm_at[site] != b->firm_at[site];
    return count;
}

int population_closest(const Population *population, const Point *point, int *differences) {
    int closest = 0;
    *differences = population->n;
    for (int rank = 0; rank < population->size; rank++) {
        const int count = count_differences(&population->members[rank].point, point, population->n);
        if (count <= *differences) {
            *differences = count;
            closest = rank;
        }
    }
    return closest;
}

static bool needs_closest(const ScatterSettings *settings) {
    if (settings->replacement == REPLACE_CLOSEST)
        return true;
    return settings->duplicates == DUPLICATES_REJECT || settings->min_distance > 0;
}

bool population_offer(Population *population, const Point *child, const ScatterSettings *settings,
                      int movable) {
    int rival = population->size - 1;
    if (child->cost >= population->members[rival].point.cost)
        return false;
    if (needs_closest(settings)) {
        int differences = 0;
        const int closest = population_closest(population, child, &differences);
        if (differences == 0 && settings->duplicates == DUPLICATES_REJECT)
            return false;
        const bool is_too_close = differences < tolerant_ceil(settings->min_distance * movable);
        if (settings->replacement == REPLACE_CLOSEST || is_too_close)
            rival = closest;
    }
    if (child->cost >= population->members[rival].point.cost)
        return false;
    remove_member(population, rival);
    population_add(population, child);
    return true;
}
