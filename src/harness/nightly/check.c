#include "nightly/check.h"

#include <math.h>

enum { EXIT_REGRESSION = 3 };

const char *const REGRESSION_NAMES[] = {"changed", "worse", "slower", "failed", "overrun", NULL};
const char *const ROW_STATE_NAMES[] = {"held", "improved", "finding", "unchecked", NULL};
const char *const MARK_NAMES[] = {
    "better", "faster", "quality-baseline", "speed-baseline", "quality-bridged", "speed-bridged",
    "noisy",  NULL};

Check check_between(Arena *arena, const Measurement *now, const Measurement *before) {
    Check check = {.now = now, .baseline.previous = before};
    if (!before || before->results.count == 0)
        return check;
    Baseline *baseline = &check.baseline;
    baseline->standard = before;
    baseline->by_seed = before;
    if (can_compare(now, before, COMPARE_COSTS))
        *PUSH(arena, baseline->costs) = before;
    if (before->times.count == 0)
        return check;
    baseline->speed_standard = before;
    if (can_compare_speed(now, before))
        baseline->times = before;
    return check;
}

static bool has_all_seeds_of(const Measurement *now, const Measurement *other) {
    FOR_EACH (result, other->results)
        if (!result_of_seed(now, result->seed))
            return false;
    return true;
}

static Answer check_seeds(Check *check) {
    const Measurement *before = check->baseline.by_seed;
    const OpenFinding *open = &check->baseline.open[REGRESSION_CHANGED];
    if (!before)
        return ANSWER_OPEN;
    if (!check->now->repeatable && !open->is_open)
        return ANSWER_OPEN;
    FOR_EACH (result, check->now->results) {
        const SeedResult *old = result_of_seed(before, result->seed);
        if (!old)
            continue;
        check->shared_seeds++;
        if (old->cost != result->cost || old->path != result->path)
            check->changed_seeds++;
    }
    if (check->changed_seeds > 0)
        return ANSWER_FOUND;
    if (open->is_open && !has_all_seeds_of(check->now, open->first))
        return ANSWER_OPEN;
    return ANSWER_CLEAR;
}

static Answer check_failures(const Check *check) {
    const Measurement *previous = check->baseline.previous;
    if (check->now->failed == 0)
        return ANSWER_CLEAR;
    if (!previous || check->now->failed > previous->failed)
        return ANSWER_FOUND;
    const Measurement *before = check->baseline.open[REGRESSION_FAILED].before;
    if (before && check->now->failed <= before->failed)
        return ANSWER_CLEAR;
    return ANSWER_OPEN;
}

static Answer check_overrun(const Check *check) {
    const Baseline *baseline = &check->baseline;
    if (check->now->results.count == 0)
        return ANSWER_OPEN;
    if (check->now->circumstances.overrun == 0)
        return ANSWER_CLEAR;
    if (baseline->standard && baseline->standard->circumstances.overrun == 0)
        return ANSWER_FOUND;
    return ANSWER_OPEN;
}

/* Fewer seeds must not make a finding go away. */
static bool stands(const Check *check, Regression regression) {
    const OpenFinding *open = &check->baseline.open[regression];
    if (check->answers[regression] == ANSWER_FOUND)
        return true;
    if (!open->is_open)
        return false;
    if (check->answers[regression] == ANSWER_OPEN)
        return true;
    return runs_made(check->now) < runs_made(open->first);
}

static const char *reason_of(const Check *check) {
    if (runs_made(check->now) == 0)
        return "not run under this name and budget";
    if (check->now->results.count == 0)
        return "every run failed";
    if (!check->baseline.standard)
        return "no earlier runs with the same instance, variant and budget";
    if (check->quality_doubt)
        return check->quality_doubt;
    return check->speed_doubt;
}

double baseline_cost(const Check *check) {
    const Baseline *baseline = &check->baseline;
    if (baseline->costs.count == 0 && baseline->standard)
        return mean_cost(&baseline->standard, 1);
    return mean_cost(baseline->costs.items, baseline->costs.count);
}

bool has_finding(const Judgement *judgement) {
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
        if (judgement->found[regression])
            return true;
    return false;
}

void check_conclude(Check *check) {
    Judgement *judgement = &check->judgement;
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
        judgement->found[regression] = stands(check, regression);
    judgement->reason = reason_of(check);
    if (has_finding(judgement))
        judgement->state = ROW_FLAGGED;
    else if (judgement->reason)
        judgement->state = ROW_UNCHECKED;
    else if (judgement->marks[MARK_BETTER] || judgement->marks[MARK_FASTER])
        judgement->state = ROW_IMPROVED;
    else
        judgement->state = ROW_HELD;
}

void judge_checks(Arena *arena, Checks *checks, Standards standards) {
    FOR_EACH (check, *checks) {
        check->answers[REGRESSION_CHANGED] = check_seeds(check);
        check->answers[REGRESSION_FAILED] = check_failures(check);
        check->answers[REGRESSION_OVERRUN] = check_overrun(check);
    }
    check_quality(arena, checks, standards.level);
    check_speed(arena, checks, standards.slower);
    FOR_EACH (check, *checks)
        check_conclude(check);
}

static bool fails_the_night(const Judgement *judgement, bool strict) {
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
        if (judgement->found[regression] && regression != REGRESSION_FAILED)
            return true;
    return strict && judgement->state == ROW_UNCHECKED;
}

int checks_exit_status(const Checks *checks, bool strict) {
    int status = 0;
    FOR_EACH (check, *checks) {
        if (fails_the_night(&check->judgement, strict))
            return EXIT_REGRESSION;
        if (check->now->failed || check->judgement.found[REGRESSION_FAILED])
            status = QAP_FAILED;
    }
    return status;
}

const char *names_of_flags(Arena *arena, const bool *flags, const char *const *names) {
    Strings set = {0};
    for (int i = 0; names[i]; i++)
        if (flags[i])
            strings_add(arena, &set, names[i]);
    return strings_join(arena, &set, " ");
}
