#include "analysis/factors.h"

#include "analysis/twins.h"
#include "base/expression.h"

#include <math.h>

/* NAN for a word. */
static double size_of_value(const Plan *plan, const char *text) {
    const Number number = number_parse(text);
    if (number.kind != NUMBER_INVALID)
        return number.real;
    double value = NAN;
    return expression_value(text, plan->instances.items[0].n, &value, NULL) ? value : NAN;
}

static int coordinate_at(const Study *study, const Blocks *blocks, int row, int axis) {
    return study->plan->variants.items[blocks->variants[row]].coordinates[axis];
}

/* With only the values that some row has. */
static Factor factor_of_axis(const Study *study, const Blocks *blocks, int index) {
    Arena *arena = study->arena;
    const Axis *axis = &study->plan->axes.items[index];
    Factor factor = {
        .axis = axis, .name = axis->name, .is_ordered = true, .value_of = NEW(arena, int, blocks->rows)};
    bool *is_used = NEW(arena, bool, axis->values.count);
    for (int row = 0; row < blocks->rows; row++)
        if (coordinate_at(study, blocks, row, index) >= 0)
            is_used[coordinate_at(study, blocks, row, index)] = true;

    const Axis *leading = axis->parts.count > 0 ? axis->parts.items : axis;
    double *sizes = NEW(arena, double, axis->values.count);
    int *order = NEW(arena, int, axis->values.count);
    int used = 0;
    for (int i = 0; i < axis->values.count; i++) {
        if (!is_used[i])
            continue;
        order[used++] = i;
        sizes[i] = size_of_value(study->plan, leading->values.items[i]);
        if (isnan(sizes[i]))
            factor.is_ordered = false;
    }
    if (factor.is_ordered)
        sort_by_keys(order, used, sizes);

    int *place_of = NEW(arena, int, axis->values.count);
    for (int place = 0; place < used; place++) {
        place_of[order[place]] = place;
        strings_add(arena, &factor.values, axis->values.items[order[place]]);
    }
    for (int row = 0; row < blocks->rows; row++) {
        const int coordinate = coordinate_at(study, blocks, row, index);
        factor.value_of[row] = coordinate < 0 ? NO_VALUE : place_of[coordinate];
    }
    return factor;
}

/* Rows that differ only in `factor`, or also in factors that are known to be idle. */
static Grouping lines_along(Arena *arena, const Factors *factors, const Factor *factor, int rows) {
    uint64_t *keys = NEW(arena, uint64_t, rows);
    for (int row = 0; row < rows; row++) {
        keys[row] = factor->value_of[row] == NO_VALUE;
        FOR_EACH (other, *factors)
            if (other != factor && !other->is_idle)
                keys[row] = key_with(keys[row], (uint64_t)other->value_of[row]);
    }
    return grouping_by(arena, keys, rows);
}

/* A sample has few points that differ in one axis alone. They speak for the rest only if they are half of the
 * points, or have every value between them: c does nothing with gamma = 0, but is not idle. */
static bool speak_for_all(Arena *arena, const Factors *factors, const Factor *factor, const bool *is_compared,
                          int rows) {
    int surplus = 0;
    for (int row = 0; row < rows; row++)
        if (factor->value_of[row] != NO_VALUE)
            surplus += is_compared[row] ? 1 : -1;
    if (surplus >= 0)
        return true;
    FOR_EACH (other, *factors) {
        bool *is_seen = NEW(arena, bool, other->values.count + 1) - NO_VALUE;
        for (int row = 0; row < rows; row++)
            if (is_compared[row])
                is_seen[other->value_of[row]] = true;
        for (int row = 0; row < rows; row++)
            if (factor->value_of[row] != NO_VALUE && !is_seen[other->value_of[row]])
                return false;
    }
    return true;
}

static bool is_idle(Arena *arena, const Factors *factors, const Factor *factor, const Grouping *twins,
                    int rows) {
    if (twins->count == 1)
        return true;
    const Grouping lines = lines_along(arena, factors, factor, rows);
    bool *line_varies = NEW(arena, bool, lines.count);
    for (int row = 0; row < rows; row++) {
        const int first = lines.first[lines.group[row]];
        if (factor->value_of[row] == factor->value_of[first])
            continue;
        if (twins->group[row] != twins->group[first])
            return false;
        line_varies[lines.group[row]] = true;
    }
    bool *is_compared = NEW(arena, bool, rows);
    for (int row = 0; row < rows; row++)
        is_compared[row] = line_varies[lines.group[row]];
    return speak_for_all(arena, factors, factor, is_compared, rows);
}

/* Each idle factor that is found lets more points be compared. */
static void mark_idle(const Study *study, const Blocks *blocks, Factors *factors) {
    const Grouping twins = twins_among(study, blocks->variants, blocks->rows);
    bool found_one = twins.count < blocks->rows;
    while (found_one) {
        found_one = false;
        FOR_EACH (factor, *factors) {
            Arena scratch = {0};
            if (!factor->is_idle && is_idle(&scratch, factors, factor, &twins, blocks->rows)) {
                factor->is_idle = true;
                found_one = true;
            }
            arena_release(&scratch);
        }
    }
}

static bool has_failed_run(const Study *study, int variant) {
    const Plan *plan = study->plan;
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const Run *const *runs = runs_of_cell(study->results, plan_cell(plan, instance, variant));
        for (int seed = 0; seed < plan->seeds.count; seed++)
            if (runs[seed] && !run_is_good(runs[seed]))
                return true;
    }
    return false;
}

static bool differ_only_in(const Plan *plan, int axis, int a, int b) {
    for (int i = 0; i < plan->axes.count; i++)
        if (i != axis && plan->variants.items[a].coordinates[i] != plan->variants.items[b].coordinates[i])
            return false;
    return true;
}

/* A point that has no row either has a value that no row has, or would have a row with another value. */
static bool may_explain_loss_of(const Study *study, const Blocks *blocks, int axis, int variant) {
    const int value = study->plan->variants.items[variant].coordinates[axis];
    if (value < 0)
        return false;
    bool has_a_row_with_it = false;
    for (int row = 0; row < blocks->rows; row++) {
        if (coordinate_at(study, blocks, row, axis) == value)
            has_a_row_with_it = true;
        else if (differ_only_in(study->plan, axis, variant, blocks->variants[row]))
            return true;
    }
    return !has_a_row_with_it;
}

static void mark_hidden_failures(const Study *study, const Blocks *blocks, Factors *factors) {
    const Plan *plan = study->plan;
    for (int variant = 0; variant < plan->variants.count; variant++) {
        if (!has_failed_run(study, variant) || blocks_find(blocks, variant) >= 0)
            continue;
        FOR_EACH (factor, *factors)
            if (factor->is_idle && !factor->hides_failures)
                factor->hides_failures =
                    may_explain_loss_of(study, blocks, (int)(factor->axis - plan->axes.items), variant);
    }
}

Factors factors_of(const Study *study, const Blocks *blocks) {
    Factors factors = {0};
    for (int axis = 0; axis < study->plan->axes.count; axis++) {
        const Factor factor = factor_of_axis(study, blocks, axis);
        if (factor.values.count > 1)
            *PUSH(study->arena, factors) = factor;
    }
    mark_idle(study, blocks, &factors);
    mark_hidden_failures(study, blocks, &factors);
    return factors;
}
