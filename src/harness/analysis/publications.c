#include "analysis/publications.h"

#include "store/plan.h"

#include <math.h>
#include <string.h>

/* Nobody halves a best-known cost, so such a value is a gap in the wrong column. */
static bool is_too_low(double cost, int64_t origin) {
    if (origin <= 0 || origin == INT64_MAX)
        return false;
    return cost < (double)origin / 2;
}

static bool is_within_a_budget(const Plan *plan, const Published *row) {
    for (int variant = 0; variant < plan->variants.count; variant++)
        if (!(row->checkpoint > end_of_budget(plan, plan_cell(plan, row->instance, variant))))
            return true;
    return false;
}

static bool has_a_column(const Plan *plan, const Published *row) {
    for (int column = 0; column < plan->columns.count; column++)
        if (checkpoint_of(plan, plan_cell(plan, row->instance, plan->baseline), column) == row->checkpoint)
            return true;
    return isnan(row->checkpoint);
}

static const char *row_name(Arena *arena, const Plan *plan, const Published *row) {
    const char *instance = plan->instances.items[row->instance].name;
    if (isnan(row->checkpoint))
        return string_format(arena, "%s of %s", instance, row->algorithm);
    return string_format(arena, "%s at %s", instance, string_of_number(arena, row->checkpoint));
}

Publications publications_of(Arena *arena, const Plan *plan, const int64_t *gap_origin) {
    Publications publications = {0};
    FOR_EACH (row, plan->published) {
        const int64_t origin = gap_origin[row->instance];
        if (!is_within_a_budget(plan, row)) {
            strings_add(arena, &publications.beyond_budget, row_name(arena, plan, row));
            continue;
        }
        if (is_too_low(row->average, origin) || is_too_low(row->best, origin)) {
            strings_add(arena, &publications.too_low, row_name(arena, plan, row));
            continue;
        }
        if (!has_a_column(plan, row))
            strings_add(arena, &publications.between_checkpoints, row_name(arena, plan, row));
        *PUSH(arena, publications.rows) = *row;
        strings_add_once(arena, &publications.algorithms, row->algorithm);
    }
    return publications;
}

static bool is_of(const Published *row, int instance, const char *algorithm) {
    return row->instance == instance && strcmp(row->algorithm, algorithm) == 0;
}

const Published *publications_at(const Publications *publications, int instance, const char *algorithm,
                                 double checkpoint) {
    FOR_EACH (row, publications->rows)
        if (row->checkpoint == checkpoint && is_of(row, instance, algorithm))
            return row;
    return NULL;
}

const Published *publications_final(const Publications *publications, int instance, const char *algorithm) {
    const Published *last = NULL;
    FOR_EACH (row, publications->rows) {
        if (!is_of(row, instance, algorithm))
            continue;
        if (isnan(row->checkpoint))
            return row;
        if (!last || row->checkpoint > last->checkpoint)
            last = row;
    }
    return last;
}
