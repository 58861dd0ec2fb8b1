#include "analysis/ablation.h"

#include <math.h>

static const char *const LACK_REASONS[LACK_COUNT] = {"too few seeds for any verdict",
                                                     "too many runs are pending for any verdict",
                                                     "too many runs failed for any verdict"};

/* Only the runs that went well are seen, so a lead may be the failures' doing. */
static const char *doubt_about_leader(const Study *study, int instance, int variant, int other) {
    const double lead =
        outcome_of(study, instance, other)->mean_gap - outcome_of(study, instance, variant)->mean_gap;
    if (lead == 0 || isnan(lead))
        return NULL;
    const int leader = lead > 0 ? variant : other;
    const Tally tally = results_tally(study->results, plan_cell(study->plan, instance, leader), 1);
    return obstacle_of_failures(study->arena, study->plan->variants.items[leader].label, tally.done,
                                tally.failed);
}

static const char *obstacle_on(const Study *study, int instance, int variant, int other) {
    const char *obstacle = obstacle_text(study->arena, &outcome_of(study, instance, variant)->circumstances,
                                         &outcome_of(study, instance, other)->circumstances, COMPARE_COSTS);
    if (obstacle)
        return obstacle;
    return doubt_about_leader(study, instance, variant, other);
}

static const char *obstacle_anywhere(const Study *study, int variant, int other) {
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        const char *obstacle = obstacle_on(study, instance, variant, other);
        if (obstacle)
            return string_format(study->arena, "on %s %s", study->plan->instances.items[instance].name,
                                 obstacle);
    }
    return NULL;
}

Contrast contrast_on_instance(const Study *study, int instance, int variant, int other) {
    const char *obstacle = obstacle_on(study, instance, variant, other);
    if (obstacle)
        return contrast_not_comparable(obstacle);
    return contrast_of(outcome_of(study, instance, variant)->gaps, outcome_of(study, instance, other)->gaps);
}

Contrast contrast_across_instances(const Study *study, int variant, int other) {
    const char *obstacle = obstacle_anywhere(study, variant, other);
    if (obstacle)
        return contrast_not_comparable(obstacle);
    Arena scratch = {0};
    LIST(double) differences = {0};
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        const double difference =
            outcome_of(study, instance, variant)->mean_gap - outcome_of(study, instance, other)->mean_gap;
        if (!isnan(difference))
            *PUSH(&scratch, differences) = difference;
    }
    const Contrast contrast = contrast_of_differences((Sample){differences.items, differences.count});
    arena_release(&scratch);
    return contrast;
}

static Lack lack_of(const Study *study, int cell, const Contrast *contrast) {
    const Plan *plan = study->plan;
    const Tally own = results_tally(study->results, cell, 1);
    const Tally baseline =
        results_tally(study->results, plan_cell(plan, cell / plan->variants.count, plan->baseline), 1);
    const int own_hoped = own.done + own.pending;
    const int baseline_hoped = baseline.done + baseline.pending;
    if (!contrast_is_powerless(contrast, smallest_possible_p(own_hoped, baseline_hoped)))
        return LACKS_PENDING_RUNS;
    if (!contrast_is_powerless(contrast,
                               smallest_possible_p(own_hoped + own.failed, baseline_hoped + baseline.failed)))
        return LACKS_FAILED_RUNS;
    return LACKS_SEEDS;
}

static void compare_with_baseline(const Study *study, Ablation *ablation) {
    const Plan *plan = study->plan;
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const int variant = cell % plan->variants.count;
        if (variant == plan->baseline)
            ablation->contrasts[cell] = contrast_without_data();
        else
            ablation->contrasts[cell] =
                contrast_on_instance(study, cell / plan->variants.count, variant, plan->baseline);
    }
    judge_contrasts(ablation->contrasts, plan_cell_count(plan));
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        Contrast *contrast = &ablation->contrasts[cell];
        if (!contrast_is_powerless(contrast, contrast->smallest_p))
            continue;
        const Lack lack = lack_of(study, cell, contrast);
        contrast->reason = LACK_REASONS[lack];
        ablation->lacking[lack]++;
    }
}

/* A row for each instance with runs, of the mean gaps of the ranked variants. */
static double *gap_blocks(const Study *study, Ablation *ablation) {
    double *gaps = NEW(study->arena, double, plan_cell_count(study->plan));
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        if (!has_any_run(study, instance))
            continue;
        for (int place = 0; place < ablation->ranked; place++)
            gaps[ablation->blocks * ablation->ranked + place] =
                outcome_of(study, instance, study->ranking[place])->mean_gap;
        ablation->blocks++;
    }
    return gaps;
}

/* All are held against one that has the most to differ in: a budget in seconds, and a kernel. */
static const char *obstacle_among_ranked(const Study *study, int ranked) {
    const Plan *plan = study->plan;
    int yardstick = study->ranking[0];
    for (int place = 0; place < ranked; place++) {
        const int variant = study->ranking[place];
        const bool has_both =
            plan->cells[yardstick].budget.seconds > 0 && kind_of_cell(plan, yardstick)->uses_kernel;
        if (!has_both && plan->cells[variant].budget.seconds > 0)
            yardstick = variant;
    }
    for (int place = 0; place < ranked; place++) {
        const char *obstacle = obstacle_anywhere(study, study->ranking[place], yardstick);
        if (obstacle)
            return obstacle;
    }
    return NULL;
}

static void compare_across(const Study *study, Ablation *ablation) {
    for (int variant = 0; variant < study->plan->variants.count; variant++) {
        ablation->mean_ranks[variant] = NAN;
        if (isfinite(study->overall_gap[variant]))
            ablation->ranked++;
    }
    if (ablation->ranked < 2)
        return;
    const double *gaps = gap_blocks(study, ablation);
    double *ranks = NEW(study->arena, double, ablation->ranked);
    double p = friedman_test(gaps, ablation->blocks, ablation->ranked, ranks);
    int leading_place = 0;
    for (int place = 0; place < ablation->ranked; place++) {
        ablation->mean_ranks[study->ranking[place]] = ranks[place];
        if (ranks[place] < ranks[leading_place])
            leading_place = place;
    }
    if (ablation->ranked == 2) {
        const Contrast pair = contrast_across_instances(study, study->ranking[0], study->ranking[1]);
        p = pair.test.p;
        leading_place = pair.test.a12 > 0.5 ? 1 : 0;
    }
    ablation->leader = study->ranking[leading_place];
    ablation->obstacle = obstacle_among_ranked(study, ablation->ranked);
    if (ablation->blocks > 1 && !ablation->obstacle)
        ablation->p_across = p;
}

Ablation ablation_of(const Study *study) {
    const Plan *plan = study->plan;
    Ablation ablation = {.contrasts = NEW(study->arena, Contrast, plan_cell_count(plan)),
                         .mean_ranks = NEW(study->arena, double, plan->variants.count),
                         .p_across = NAN};
    compare_with_baseline(study, &ablation);
    compare_across(study, &ablation);
    return ablation;
}

Pairs pairs_of(const Study *study, const Ablation *ablation) {
    const int paired = MIN(ablation->ranked, MOST_PAIRED_VARIANTS);
    const int room = paired * (paired - 1) / 2;
    Pairs pairs = {.variant = NEW(study->arena, int, room),
                   .other = NEW(study->arena, int, room),
                   .contrasts = NEW(study->arena, Contrast, room)};
    for (int place = 0; place < paired; place++) {
        for (int later = place + 1; later < paired; later++) {
            pairs.variant[pairs.count] = study->ranking[place];
            pairs.other[pairs.count] = study->ranking[later];
            pairs.contrasts[pairs.count] =
                contrast_across_instances(study, study->ranking[place], study->ranking[later]);
            pairs.count++;
        }
    }
    judge_contrasts(pairs.contrasts, pairs.count);
    for (int i = 0; i < pairs.count; i++) {
        if (contrast_is_powerless(&pairs.contrasts[i], pairs.contrasts[i].smallest_p)) {
            pairs.contrasts[i].reason = "they differ on too few instances for any verdict";
            pairs.powerless++;
        }
    }
    return pairs;
}
