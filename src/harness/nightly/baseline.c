/* A baseline is made of the first nights after the last accepted one or the last lasting gain. It does not
 * move with later nights, so a loss never becomes the norm by waiting or by small steps. */
#include "nightly/baseline.h"

#include <math.h>
#include <stdlib.h>

enum { BASELINE_NIGHTS = 10, NIGHTS_FOR_NOISE = 30, FEWEST_CHANGES_FOR_NOISE = 4 };

/* The median size of the difference of two normal values, in standard deviations. */
static const double MEDIAN_DIFFERENCE = 0.954;

bool can_be_baseline(const HistoryRow *row) {
    return row->measurement.results.count > row->measurement.failed;
}

/* The nights with results since the last accepted one that had enough of them. */
static HistoryRows nights_in_force(Arena *arena, const RowSeries *series) {
    HistoryRows nights = {0};
    FOR_EACH (row, series->rows) {
        if ((*row)->is_accepted && can_be_baseline(*row))
            nights.count = 0;
        if ((*row)->measurement.results.count > 0)
            *PUSH(arena, nights) = *row;
    }
    return nights;
}

static bool spoils(Regression regression, Aspect aspect) {
    if (aspect == COMPARE_TIMES)
        return regression == REGRESSION_SLOWER;
    return regression != REGRESSION_SLOWER && regression != REGRESSION_FAILED;
}

/* Drops the nights that a finding covers, which may have begun before it was noticed. */
static HistoryRows sound_nights(Arena *arena, HistoryRows nights, Aspect aspect) {
    HistoryRows sound = {0};
    FOR_EACH (row, nights) {
        if (aspect == COMPARE_TIMES && (*row)->measurement.times.count == 0)
            continue;
        int spoilt_from = INT32_MAX;
        for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
            if ((*row)->judgement.found[regression] && spoils(regression, aspect))
                spoilt_from = MIN(spoilt_from, (*row)->first_bad[regression]);
        const bool is_forgiven = (*row)->is_accepted && row == nights.items;
        if (spoilt_from == INT32_MAX || is_forgiven) {
            *PUSH(arena, sound) = *row;
            continue;
        }
        while (sound.count > 1 && sound.items[sound.count - 1]->night >= spoilt_from)
            sound.count--;
    }
    return sound;
}

static Mark gain_of(Aspect aspect) {
    return aspect == COMPARE_TIMES ? MARK_FASTER : MARK_BETTER;
}

static Mark lasting_gain_of(Aspect aspect) {
    return aspect == COMPARE_TIMES ? MARK_SPEED_BASELINE : MARK_QUALITY_BASELINE;
}

static Mark bridge_of(Aspect aspect) {
    return aspect == COMPARE_TIMES ? MARK_SPEED_BRIDGED : MARK_QUALITY_BRIDGED;
}

/* The nights that tonight can be held against in one aspect. */
typedef struct {
    HistoryRows nights; /* from the one that the baseline starts with */
    int settled;        /* so many at the start belong to the baseline, whatever their marks */
    bool is_verified;
} Stretch;

static void restart_at(Stretch *stretch, int first) {
    stretch->nights.items += first;
    stretch->nights.count -= first;
    stretch->nights.capacity -= first;
    stretch->settled = stretch->nights.count;
}

static bool is_like(const Measurement *night, const Measurement *now, Aspect aspect) {
    if (aspect == COMPARE_TIMES)
        return can_compare_speed(night, now);
    return can_compare(night, now, aspect);
}

/* With `now` NULL, on any machine. */
static Stretch stretch_of(Arena *arena, HistoryRows sound, const Measurement *now, Aspect aspect) {
    Stretch stretch = {.settled = 1};
    FOR_EACH (row, sound) {
        if (now && !is_like(&(*row)->measurement, now, aspect))
            continue;
        const bool *marks = (*row)->judgement.marks;
        *PUSH(arena, stretch.nights) = *row;
        if (row == sound.items)
            stretch.is_verified = true;
        if (marks[lasting_gain_of(aspect)])
            restart_at(&stretch, MAX(stretch.nights.count - STRETCH_NIGHTS, 0));
        if (marks[bridge_of(aspect)] && !stretch.is_verified) {
            restart_at(&stretch, stretch.nights.count - 1);
            stretch.is_verified = true;
        }
    }
    return stretch;
}

static int nights_of_gain(const Stretch *stretch, Aspect aspect) {
    int count = 0;
    for (int i = stretch->nights.count - 1; i >= stretch->settled; i--) {
        if (!stretch->nights.items[i]->judgement.marks[gain_of(aspect)])
            break;
        count++;
    }
    return count;
}

static bool have_same_results(const Measurement *a, const Measurement *b) {
    if (a->results.count != b->results.count)
        return false;
    for (int i = 0; i < a->results.count; i++)
        if (a->results.items[i].seed != b->results.items[i].seed ||
            a->results.items[i].cost != b->results.items[i].cost)
            return false;
    return true;
}

/* A night that repeats an earlier one tells nothing new, and one with more seeds always does. */
static bool strengthens(const Measurements *baseline, const Measurement *night) {
    int as_large = 0;
    FOR_EACH (earlier, *baseline)
        if ((*earlier)->results.count >= night->results.count)
            as_large++;
    if (as_large >= BASELINE_NIGHTS)
        return false;
    FOR_EACH (earlier, *baseline)
        if (have_same_results(*earlier, night))
            return false;
    return true;
}

static void add_costs(Arena *arena, const Stretch *stretch, Baseline *baseline) {
    const int count = stretch->nights.count;
    for (int i = 0; i < count; i++) {
        const HistoryRow *row = stretch->nights.items[i];
        const bool may_be_luck = i >= stretch->settled && row->judgement.marks[MARK_BETTER];
        if (!may_be_luck && strengthens(&baseline->costs, &row->measurement))
            *PUSH(arena, baseline->costs) = &row->measurement;
    }
    for (int i = MAX(count - (STRETCH_NIGHTS - 1), 1); i < count; i++)
        *PUSH(arena, baseline->recent) = &stretch->nights.items[i]->measurement;
    baseline->nights_better = nights_of_gain(stretch, COMPARE_COSTS);
    baseline->costs_unverified = count > 0 && !stretch->is_verified;
}

static void add_flagged_nights(Arena *arena, HistoryRows nights, int first_bad, Check *check) {
    Measurements *recent = &check->baseline.recent;
    recent->count = 0;
    for (int i = MAX(nights.count - BASELINE_NIGHTS, 0); i < nights.count; i++) {
        const HistoryRow *row = nights.items[i];
        if (row->night >= first_bad && can_compare(&row->measurement, check->now, COMPARE_COSTS))
            *PUSH(arena, *recent) = &row->measurement;
    }
}

/* Each of tonight's seeds as the latest sound night had it. */
static const Measurement *results_by_seed(Arena *arena, HistoryRows sound, const Measurement *now) {
    Measurement *expected = measurement_without_runs(arena, now);
    FOR_EACH (result, now->results) {
        const SeedResult *old = NULL;
        for (int i = sound.count - 1; i >= 0 && !old; i--)
            old = result_of_seed(&sound.items[i]->measurement, result->seed);
        if (old)
            *PUSH(arena, expected->results) = *old;
    }
    return expected;
}

static int by_time(const void *left, const void *right) {
    const double a = (*(const Measurement *const *)left)->time;
    const double b = (*(const Measurement *const *)right)->time;
    return (a > b) - (a < b);
}

/* From the changes between neighbouring nights, but for those where a gain began or ended. */
static double noise_of(const Stretch *stretch) {
    double changes[NIGHTS_FOR_NOISE];
    int count = 0;
    for (int i = stretch->nights.count - 1; i > 0 && count < NIGHTS_FOR_NOISE; i--) {
        const HistoryRow *later = stretch->nights.items[i];
        const HistoryRow *earlier = stretch->nights.items[i - 1];
        if (later->judgement.marks[MARK_FASTER] == earlier->judgement.marks[MARK_FASTER])
            changes[count++] = fabs(log(later->measurement.time / earlier->measurement.time));
    }
    if (count < FEWEST_CHANGES_FOR_NOISE)
        return 0;
    return sample_median((Sample){changes, count}) / MEDIAN_DIFFERENCE;
}

static void add_times(const Stretch *stretch, Baseline *baseline) {
    const Measurement *nights[BASELINE_NIGHTS];
    int count = 0;
    for (int i = 0; i < stretch->nights.count && count < BASELINE_NIGHTS; i++) {
        const HistoryRow *row = stretch->nights.items[i];
        const bool is_unusual = row->judgement.marks[MARK_FASTER] || row->judgement.marks[MARK_NOISY];
        if (i < stretch->settled || !is_unusual)
            nights[count++] = &row->measurement;
    }
    if (count == 0)
        return;
    qsort(nights, (size_t)count, sizeof(const Measurement *), by_time);
    baseline->times = nights[count / 2];
    baseline->noise = noise_of(stretch);
    baseline->nights_faster = nights_of_gain(stretch, COMPARE_TIMES);
    baseline->times_unverified = !stretch->is_verified;
}

static const HistoryRow *row_of_night(const RowSeries *series, int night) {
    FOR_EACH (row, series->rows)
        if ((*row)->night >= night)
            return *row;
    return latest_of(series);
}

static void add_open_findings(const RowSeries *series, Baseline *baseline) {
    const HistoryRow *latest = latest_of(series);
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++) {
        if (latest->is_accepted || !latest->judgement.found[regression])
            continue;
        const HistoryRow *first = row_of_night(series, latest->first_bad[regression]);
        OpenFinding *open = &baseline->open[regression];
        *open = (OpenFinding){.is_open = true, .first = &first->measurement};
        FOR_EACH (row, series->rows)
            if ((*row)->night < first->night && runs_made(&(*row)->measurement) > 0)
                open->before = &(*row)->measurement;
    }
}

static Check check_of_series(Arena *arena, const RowSeries *series, const Measurement *now) {
    Arena scratch = {0};
    Check check = {.now = now};
    Baseline *baseline = &check.baseline;
    FOR_EACH (row, series->rows)
        if (runs_made(&(*row)->measurement) > 0)
            baseline->previous = &(*row)->measurement;
    add_open_findings(series, baseline);

    const HistoryRows nights = nights_in_force(&scratch, series);
    const HistoryRows sound = sound_nights(&scratch, nights, COMPARE_COSTS);
    const Stretch costs = stretch_of(&scratch, sound, now, COMPARE_COSTS);
    add_costs(arena, &costs, baseline);
    if (baseline->open[REGRESSION_WORSE].is_open)
        add_flagged_nights(arena, nights, latest_of(series)->first_bad[REGRESSION_WORSE], &check);
    if (sound.count > 0) {
        baseline->standard = &sound.items[0]->measurement;
        baseline->by_seed = results_by_seed(arena, sound, now);
    }

    const HistoryRows timed = sound_nights(&scratch, nights, COMPARE_TIMES);
    const Stretch times = stretch_of(&scratch, timed, now, COMPARE_TIMES);
    add_times(&times, baseline);
    if (timed.count > 0)
        baseline->speed_standard = &timed.items[0]->measurement;
    arena_release(&scratch);
    return check;
}

/* Accepting a night that did not run a row is what lets the row go. */
static bool is_vouched_for(const History *history, const RowSeries *series) {
    const HistoryRow *latest = latest_of(series);
    if (history->accepted.count == 0)
        return true;
    const int accepted = history->accepted.items[history->accepted.count - 1];
    if (latest->night == accepted)
        return runs_made(&latest->measurement) > 0;
    return latest->night > accepted;
}

/* In an earlier format a row could vanish, and a night that was accepted after that closed its findings. */
static void close_if_let_go(const History *history, const RowSeries *series, Check *check) {
    if (is_vouched_for(history, series))
        return;
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
        check->baseline.open[regression].is_open = false;
}

Checks checks_against_history(History *history, const Measurements *tonight) {
    Arena *arena = history->arena;
    Checks checks = {0};
    bool *is_checked = NEW(arena, bool, history->series.count);
    FOR_EACH (now, *tonight) {
        const RowSeries *series = history_series(history, *now);
        Check *check = PUSH(arena, checks);
        check->now = *now;
        if (!series)
            continue;
        *check = check_of_series(arena, series, *now);
        close_if_let_go(history, series, check);
        is_checked[series - history->series.items] = true;
    }
    FOR_EACH (series, history->series) {
        if (is_checked[series - history->series.items] || !is_vouched_for(history, series))
            continue;
        const Measurement *absent = measurement_without_runs(arena, &latest_of(series)->measurement);
        *PUSH(arena, checks) = check_of_series(arena, series, absent);
    }
    return checks;
}

Strings baseline_commits(History *history, const Measurement *measurement, Aspect aspect) {
    Arena *arena = history->arena;
    Strings commits = {0};
    const RowSeries *series = history_series(history, measurement);
    if (!series)
        return commits;
    const HistoryRows sound = sound_nights(arena, nights_in_force(arena, series), aspect);
    const Stretch stretch = stretch_of(arena, sound, NULL, aspect);
    for (int i = 0; i < MIN(stretch.nights.count, BASELINE_NIGHTS); i++) {
        const HistoryRow *row = stretch.nights.items[i];
        if (i < stretch.settled || !row->judgement.reason)
            strings_add(arena, &commits, row->commit);
    }
    return commits;
}

Range range_of(History *history, const HistoryRow *row, Regression regression) {
    const RowSeries *series = history_series(history, &row->measurement);
    Range range = {.bad = row_of_night(series, row->first_bad[regression])};
    FOR_EACH (entry, series->rows) {
        const HistoryRow *earlier = *entry;
        if (earlier == range.bad)
            break;
        if (earlier->measurement.results.count == 0)
            continue;
        /* Only quality and speed can be left in doubt by a night that has results. */
        const bool needs_a_test = regression == REGRESSION_WORSE || regression == REGRESSION_SLOWER;
        const bool is_in_doubt = needs_a_test && earlier->judgement.reason;
        const bool was_checked = !is_in_doubt && !earlier->judgement.found[regression];
        if (!range.good || was_checked || earlier->is_accepted)
            range.good = earlier;
    }
    return range;
}
