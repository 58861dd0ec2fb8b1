/* With a build command, stored times only raise a suspicion, and the baseline's commit gives the verdict. */
#include "nightly/baseline.h"
#include "nightly/turns.h"

#include <math.h>

typedef struct {
    Check *check;
    Aspect aspect;
    Build *build;
} Doubt;

typedef LIST(Doubt) Doubts;

/* Under a budget in seconds, a slow machine looks like a loss of quality. */
static bool doubts_quality(const Check *check) {
    const Baseline *baseline = &check->baseline;
    if (check->now->circumstances.overrun > 0 || !baseline->standard)
        return false;
    return check->judgement.found[REGRESSION_WORSE] || baseline->costs.count == 0 ||
           baseline->costs_unverified;
}

static bool doubts_speed(const Check *check) {
    if (!check->baseline.speed_standard || !is_long_enough_to_time(check->now))
        return false;
    return check->judgement.found[REGRESSION_SLOWER] || check->is_speed_in_doubt ||
           check->speed_doubt != NULL;
}

static void remark(Arena *arena, Strings *remarks, const char *problem) {
    const char *text =
        string_format(arena, "The baseline was not run in turn, so stored times decide: %s", problem);
    strings_add_once(arena, remarks, text);
}

static Doubts find_doubts(Workshop *workshop, History *history, Checks *checks, Strings *remarks) {
    Doubts doubts = {0};
    FOR_EACH (check, *checks) {
        const bool is_timed = check->now->circumstances.has_time_budget;
        if (check->now->results.count == 0)
            continue;
        if (is_timed ? !doubts_quality(check) : !doubts_speed(check))
            continue;
        Doubt doubt = {check, is_timed ? COMPARE_COSTS : COMPARE_TIMES, NULL};
        const Strings commits = baseline_commits(history, check->now, doubt.aspect);
        qap_error problem;
        doubt.build = build_of_first(workshop, &commits, &problem);
        if (!doubt.build) {
            remark(workshop->arena, remarks, problem.message);
            continue;
        }
        const bool is_our_algorithm = !isnan(check->now->steps_per_second);
        if (is_our_algorithm && !doubt.build->makes_qapbench)
            remark(workshop->arena, remarks, "the build command does not make qapbench");
        else
            *PUSH(workshop->arena, doubts) = doubt;
    }
    return doubts;
}

static void take_verdict(const Doubt *doubt, const Check *in_turn) {
    Check *check = doubt->check;
    const Regression regression = doubt->aspect == COMPARE_COSTS ? REGRESSION_WORSE : REGRESSION_SLOWER;
    const Answer answer = in_turn->answers[regression];
    if (answer == ANSWER_OPEN)
        return;
    check->answers[regression] = answer;
    check->ran_in_turn = true;
    if (doubt->aspect == COMPARE_COSTS) {
        check->judgement.marks[MARK_QUALITY_BRIDGED] = answer == ANSWER_CLEAR;
        check->quality = in_turn->quality;
        check->p_quality = in_turn->p_quality;
        check->quality_doubt = NULL;
    } else {
        check->judgement.marks[MARK_SPEED_BRIDGED] = answer == ANSWER_CLEAR;
        check->time_ratio = in_turn->time_ratio;
        check->speed_doubt = NULL;
    }
    check_conclude(check);
}

/* Settles every doubt that has the same build as the first, and takes their build away. */
static bool settle(Bench bench, Doubt *first, const Doubt *end, qap_error *error) {
    const Build *build = first->build;
    Questions questions = {0};
    for (const Doubt *doubt = first; doubt < end; doubt++)
        if (doubt->build == build)
            *PUSH(bench.workshop->arena, questions) = (Question){
                row_key(doubt->check->now), doubt->aspect == COMPARE_COSTS, doubt->aspect == COMPARE_TIMES};
    Checks answers = {0};
    if (!compare_in_turn(bench, build, build_of_today(bench.workshop), &questions, &answers, error))
        return false;
    const Check *answer = answers.items;
    for (Doubt *doubt = first; doubt < end; doubt++) {
        if (doubt->build != build)
            continue;
        take_verdict(doubt, answer++);
        doubt->build = NULL;
    }
    return true;
}

bool confirm_in_turn(Bench bench, History *history, Checks *checks, Strings *remarks, qap_error *error) {
    const Doubts doubts = find_doubts(bench.workshop, history, checks, remarks);
    if (doubts.count == 0)
        return true;
    const Build *today = build_of_today(bench.workshop);
    if (!today->is_usable) {
        remark(bench.workshop->arena, remarks, today->problem.message);
        return true;
    }
    FOR_EACH (doubt, doubts)
        if (doubt->build && !settle(bench, doubt, doubts.items + doubts.count, error))
            return false;
    return true;
}
