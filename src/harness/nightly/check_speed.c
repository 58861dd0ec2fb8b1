/* Whether a row's code has become slower or faster. Times from another night are weak evidence, so they get a
 * margin for the noise; times taken in turn need none. */
#include "nightly/check.h"

#include <math.h>

/* One row among many needs a wider margin than all of them together: 18 % where they need 12 %. */
static const double MARGIN_ALONE = 1.46;

/* In standard deviations from night to night. */
static const double BEYOND_THE_NOISE = 4;
static const double WITHIN_THE_NOISE = 3;

/* What is assumed of the noise when deciding whether to look closer. */
static const double LEAST_NOISE = 0.02;
static const double UNKNOWN_NOISE = 0.1;

static const double LEVEL_IN_TURN = 0.01;

static double p_of_differences(Arena *arena, Sample values, double from) {
    double *differences = NEW(arena, double, values.count);
    for (int i = 0; i < values.count; i++)
        differences[i] = values.values[i] - from;
    double direction = 0;
    return wilcoxon_signed_rank((Sample){differences, values.count}, &direction);
}

/* It stays in doubt until the ratio can be told from the threshold. */
static void judge_in_turn(Arena *arena, Check *check, double threshold) {
    const Measurement *before = check->baseline.times;
    const int count = MIN(check->now->times.count, before->times.count);
    double *logs = NEW(arena, double, count);
    for (int i = 0; i < count; i++)
        logs[i] = log(check->now->times.items[i] / before->times.items[i]);
    const Sample changes = {logs, count};
    const double change = sample_median(changes);
    const bool is_significant = p_of_differences(arena, changes, 0) < LEVEL_IN_TURN;
    check->time_ratio = exp(change);
    check->is_speed_in_doubt = p_of_differences(arena, changes, threshold) >= LEVEL_IN_TURN;
    check->judgement.marks[MARK_FASTER] = change < -threshold && is_significant;
    if (change <= threshold)
        check->answers[REGRESSION_SLOWER] = ANSWER_CLEAR;
    else if (is_significant)
        check->answers[REGRESSION_SLOWER] = ANSWER_FOUND;
    else
        check->speed_doubt = "the times are too noisy for a verdict on speed";
}

/* Code and workload need not respond alike to a machine's moods, so the correction may be wholly wrong. */
static double margin_of(const Check *check) {
    const Measurement *before = check->baseline.times;
    double margin = fabs(log(check->now->calibration_seconds / before->calibration_seconds));
    if (isnan(margin))
        margin = 0;
    if (before->seconds < SHORTEST_TIMED_RUN)
        margin += log(SHORTEST_TIMED_RUN / before->seconds);
    return margin;
}

static bool exceeds(const Check *check, double change, double threshold) {
    if (change <= BEYOND_THE_NOISE * check->baseline.noise)
        return false;
    return change > threshold + margin_of(check);
}

/* Tonight may have been a fast night, and the baseline a slow one. */
static bool could_hide(const Check *check, double change, double threshold) {
    const double noise = check->baseline.noise > 0 ? fmax(check->baseline.noise, LEAST_NOISE) : UNKNOWN_NOISE;
    return change + margin_of(check) + WITHIN_THE_NOISE * noise > threshold;
}

static Sample times_of(const Measurement *measurement) {
    return (Sample){measurement->times.items, measurement->times.count};
}

static void add_relative_times(Arena *arena, Numbers *pool, const Measurement *measurement, double unit) {
    FOR_EACH (time, measurement->times)
        *PUSH(arena, *pool) = *time / unit;
}

typedef LIST(Check *) Timed;

static bool are_slower_together(Arena *arena, const Timed *timed, double threshold) {
    Numbers now = {0};
    Numbers before = {0};
    FOR_EACH (check, *timed) {
        const Measurement *usual = (*check)->baseline.times;
        add_relative_times(arena, &now, (*check)->now, usual->time);
        add_relative_times(arena, &before, usual, usual->time);
    }
    if (now.count == 0)
        return false;
    const Sample tonight = {now.items, now.count};
    if (log(sample_median(tonight)) <= threshold)
        return false;
    return mann_whitney(tonight, (Sample){before.items, before.count}).p < SIGNIFICANCE;
}

static void judge_stored(Check *check, double threshold, bool together, bool is_significant) {
    const double change = log(check->time_ratio);
    const double needed = together ? threshold : MARGIN_ALONE * threshold;
    const bool is_evident = together || is_significant;
    bool *marks = check->judgement.marks;
    marks[MARK_FASTER] = is_significant && exceeds(check, -change, threshold);
    marks[MARK_SPEED_BASELINE] = marks[MARK_FASTER] && check->baseline.nights_faster >= STRETCH_NIGHTS - 1;
    check->is_speed_in_doubt = could_hide(check, change, threshold);
    if (is_evident && exceeds(check, change, needed)) {
        check->answers[REGRESSION_SLOWER] = ANSWER_FOUND;
    } else if (change > needed) {
        check->speed_doubt = "the times rose, but are too noisy for a verdict on speed; "
                             "'nightly: {build: ...}' would settle it";
        marks[MARK_NOISY] = true;
    } else if (check->baseline.times_unverified) {
        check->speed_doubt = "the baseline for speed is unverified, being from another CPU or other "
                             "parameters than the first; give 'nightly: {build: ...}', or use --accept";
    } else if (change <= threshold) {
        check->answers[REGRESSION_SLOWER] = ANSWER_CLEAR;
    }
}

/* Runs that have become too short to time are not slow, and a baseline that short promised nothing. */
static void judge_untimed(Check *check) {
    const Baseline *baseline = &check->baseline;
    const Measurement *standard = baseline->speed_standard;
    if (!standard || check->now->times.count == 0)
        return;
    if (!is_long_enough_to_time(check->now)) {
        check->answers[REGRESSION_SLOWER] = ANSWER_CLEAR;
        return;
    }
    if (same_parameters(check->now, standard))
        check->speed_doubt = "speed is not comparable, since the baseline was timed on another CPU or kernel";
    else
        check->speed_doubt = "speed is not comparable, since the baseline was timed with other parameters";
}

/* Where the parameters are not recorded, changed results may mean that they were edited. */
static bool is_timed(const Check *check) {
    const Measurement *before = check->baseline.times;
    if (!before || !is_long_enough_to_time(check->now))
        return false;
    return before->parameters || check->changed_seeds == 0;
}

void check_speed(Arena *arena, Checks *checks, double slower) {
    const double threshold = log(slower);
    Timed stored = {0};
    FOR_EACH (check, *checks) {
        check->time_ratio = NAN;
        if (!is_timed(check))
            judge_untimed(check);
        else if (check->ran_in_turn)
            judge_in_turn(arena, check, threshold);
        else
            *PUSH(arena, stored) = check;
    }
    double *p = NEW(arena, double, stored.count);
    for (int i = 0; i < stored.count; i++) {
        Check *check = stored.items[i];
        check->time_ratio = check->now->time / check->baseline.times->time;
        p[i] = mann_whitney(times_of(check->now), times_of(check->baseline.times)).p;
    }
    holm_adjust(p, stored.count);
    const bool together = are_slower_together(arena, &stored, threshold);
    for (int i = 0; i < stored.count; i++)
        judge_stored(stored.items[i], threshold, together, p[i] < SIGNIFICANCE);
}
