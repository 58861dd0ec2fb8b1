#include "nightly/baseline.h"

enum { STRETCH_NIGHTS = 3 };

static const Measurement *middle_in_speed(const Measurement *const *three) {
    const double a = typical_time(three[0]);
    const double b = typical_time(three[1]);
    const double c = typical_time(three[2]);
    if ((a <= b) == (b <= c))
        return three[1];
    if ((b <= a) == (a <= c))
        return three[0];
    return three[2];
}

/* The middle of three nights in a row, so that one lucky night sets no standard. */
static const Measurement *fastest_stretch(const Measurement *const *nights, int count) {
    if (count < STRETCH_NIGHTS)
        return count ? nights[0] : NULL;
    const Measurement *fastest = middle_in_speed(nights);
    for (int first = 1; first + STRETCH_NIGHTS <= count; first++)
        if (typical_time(middle_in_speed(nights + first)) < typical_time(fastest))
            fastest = middle_in_speed(nights + first);
    return fastest;
}

/* If no night can be compared, the first one says why. */
static bool is_better_baseline(const Measurement *candidate, const Measurement *chosen,
                               const Measurement *now) {
    if (!chosen)
        return true;
    return !can_compare(chosen, now, COMPARE_COSTS) && can_compare(candidate, now, COMPARE_COSTS);
}

Check check_against_history(const History *history, const Measurement *now) {
    Check check = {.now = now};
    LIST(const Measurement *) timed = {0};
    FOR_EACH (row, history->rows) {
        const Measurement *earlier = &row->measurement;
        if (row->night < history->accepted_night || !same_experiment(earlier, now))
            continue;
        if (is_better_baseline(earlier, check.before, now))
            check.before = earlier;
        const bool flagged = row->found[REGRESSION_SLOWER] && row->night > history->accepted_night;
        if (flagged || earlier->times.count == 0)
            continue;
        if (can_compare_speed(earlier, now))
            *PUSH(history->arena, timed) = earlier;
    }
    check.before_in_speed = fastest_stretch(timed.items, timed.count);
    return check;
}

static const HistoryRow *start_of_series(const History *history, const HistoryRow *last,
                                         Regression regression) {
    const HistoryRow *first = last;
    for (const HistoryRow *row = last; row > history->rows.items;) {
        row--;
        if (row->night <= history->accepted_night)
            break;
        if (!same_experiment(&row->measurement, &last->measurement))
            continue;
        if (regression == REGRESSION_SLOWER && !can_compare_speed(&row->measurement, &last->measurement))
            continue;
        if (!row->found[regression])
            break;
        first = row;
    }
    return first;
}

const HistoryRow *first_night_of(const History *history, Regression regression) {
    const HistoryRow *first = NULL;
    FOR_EACH (row, history->rows) {
        if (row->night != history->last_night || !row->found[regression])
            continue;
        const HistoryRow *start = start_of_series(history, row, regression);
        if (!first || start->night < first->night)
            first = start;
    }
    return first;
}
