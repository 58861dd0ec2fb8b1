#include "analysis/ablation.h"

#include "analysis/twins.h"

#include <math.h>

static const double UNEQUAL_STEPS = 1.05;
static const double UNEQUAL_SECONDS = 1.25;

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
    const Tally tally = results_tally(study->results, plan_cell(study->plan, instance, leader));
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

/* Before Holm's correction, like the next. */
static Contrast contrast_on_instance(const Study *study, int instance, int variant, int other) {
    const char *obstacle = obstacle_on(study, instance, variant, other);
    if (obstacle)
        return contrast_not_comparable(obstacle);
    return contrast_of(outcome_of(study, instance, variant)->gaps, outcome_of(study, instance, other)->gaps);
}

static Contrast contrast_across_instances(const Study *study, int variant, int other) {
    const char *obstacle = obstacle_anywhere(study, variant, other);
    if (obstacle)
        return contrast_not_comparable(obstacle);
    Arena scratch = {0};
    LIST(double) differences = {0};
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        const double difference = gap_difference(study, instance, variant, other);
        if (!isnan(difference))
            *PUSH(&scratch, differences) = difference;
    }
    const Contrast contrast = contrast_of_differences((Sample){differences.items, differences.count});
    arena_release(&scratch);
    return contrast;
}

static Lack lack_of(const Study *study, int cell, const Contrast *contrast) {
    const Plan *plan = study->plan;
    const Tally own = results_tally(study->results, cell);
    const Tally baseline =
        results_tally(study->results, plan_cell(plan, cell / plan->variants.count, plan->baseline));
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

/* All are held against the best of those that have the most to differ in: a budget in seconds, and a kernel.
 */
const char *obstacle_among(const Study *study, const int *variants, int count) {
    const Plan *plan = study->plan;
    int yardstick = variants[0];
    for (int i = 0; i < count; i++) {
        const bool has_both =
            plan->cells[yardstick].budget.seconds > 0 && kind_of_cell(plan, yardstick)->uses_kernel;
        if (!has_both && plan->cells[variants[i]].budget.seconds > 0)
            yardstick = variants[i];
    }
    for (int i = 0; i < count; i++) {
        const char *obstacle = obstacle_anywhere(study, variants[i], yardstick);
        if (obstacle)
            return obstacle;
    }
    return NULL;
}

static void rank_on_instances(const Study *study, Ablation *ablation) {
    double *ranks = NEW(study->arena, double, ablation->ranked);
    friedman_test(mean_gaps_of(study, study->ranking, ablation->ranked), ablation->blocks, ablation->ranked,
                  ranks);
    int leading_place = 0;
    for (int place = 0; place < ablation->ranked; place++) {
        ablation->mean_ranks[study->ranking[place]] = ranks[place];
        if (ranks[place] < ranks[leading_place])
            leading_place = place;
    }
    ablation->leader = study->ranking[leading_place];
}

/* Friedman's test takes each variant for new evidence, so twins count once. */
static double test_across(const Study *study, Ablation *ablation) {
    ablation->distinct = ablation->ranked;
    const int *distinct = without_twins(study, study->ranking, &ablation->distinct);
    const int count = ablation->distinct;
    if (count == 1)
        return 1;
    if (count == 2) {
        const Contrast pair = contrast_across_instances(study, distinct[0], distinct[1]);
        ablation->leader = distinct[pair.test.a12 > 0.5 ? 1 : 0];
        return pair.test.p;
    }
    const double *gaps = mean_gaps_of(study, distinct, count);
    if (has_near_twins(study, distinct, count))
        return friedman_test_of_relatives(gaps, ablation->blocks, count);
    return friedman_test(gaps, ablation->blocks, count, NEW(study->arena, double, count));
}

static void compare_across(const Study *study, Ablation *ablation) {
    ablation->mean_ranks = NEW(study->arena, double, study->plan->variants.count);
    for (int variant = 0; variant < study->plan->variants.count; variant++) {
        ablation->mean_ranks[variant] = NAN;
        if (isfinite(study->overall_gap[variant]))
            ablation->ranked++;
    }
    if (ablation->ranked < 2)
        return;
    for (int instance = 0; instance < study->plan->instances.count; instance++)
        ablation->blocks += has_any_run(study, instance);
    rank_on_instances(study, ablation);
    const double p = test_across(study, ablation);
    ablation->obstacle = obstacle_among(study, study->ranking, ablation->ranked);
    if (ablation->blocks > 1 && !ablation->obstacle)
        ablation->p_across = p;
}

Ablation ablation_on_instances(const Study *study) {
    Ablation ablation = {.contrasts = NEW(study->arena, Contrast, plan_cell_count(study->plan)),
                         .p_across = NAN};
    compare_with_baseline(study, &ablation);
    return ablation;
}

Ablation ablation_of(const Study *study) {
    Ablation ablation = ablation_on_instances(study);
    compare_across(study, &ablation);
    return ablation;
}

const char *ablation_test_name(const Ablation *ablation) {
    return ablation->ranked == 2 || ablation->distinct == 2 ? "Wilcoxon" : "Friedman";
}

static void add_pair(const Study *study, Pairs *pairs, int variant, int other) {
    pairs->variant[pairs->count] = variant;
    pairs->other[pairs->count] = other;
    pairs->contrasts[pairs->count] = contrast_across_instances(study, variant, other);
    pairs->count++;
}

static bool is_baseline_behind(const Study *study, int paired, int ranked) {
    for (int place = paired; place < ranked; place++)
        if (study->ranking[place] == study->plan->baseline)
            return true;
    return false;
}

void judge_pairs(Pairs *pairs) {
    judge_contrasts(pairs->contrasts, pairs->count);
    pairs->powerless = 0;
    for (int i = 0; i < pairs->count; i++) {
        Contrast *contrast = &pairs->contrasts[i];
        if (!contrast_is_powerless(contrast, contrast->smallest_p))
            continue;
        contrast->reason = "they differ on too few instances for any verdict";
        pairs->powerless++;
    }
}

Pairs pairs_of(const Study *study, const Ablation *ablation) {
    const int paired = MIN(ablation->ranked, MOST_PAIRED_VARIANTS);
    const int room = paired * (paired + 1) / 2;
    Pairs pairs = {.variant = NEW(study->arena, int, room),
                   .other = NEW(study->arena, int, room),
                   .contrasts = NEW(study->arena, Contrast, room)};
    for (int place = 0; place < paired; place++)
        for (int later = place + 1; later < paired; later++)
            add_pair(study, &pairs, study->ranking[place], study->ranking[later]);
    if (is_baseline_behind(study, paired, ablation->ranked))
        for (int place = 0; place < paired; place++)
            add_pair(study, &pairs, study->ranking[place], study->plan->baseline);
    judge_pairs(&pairs);
    return pairs;
}

static Lead lead_of(const Study *study, int variant, int other, double level) {
    const int instances = study->plan->instances.count;
    Contrast *contrasts = NEW(study->arena, Contrast, instances);
    for (int instance = 0; instance < instances; instance++)
        contrasts[instance] = contrast_on_instance(study, instance, variant, other);
    judge_contrasts(contrasts, instances);
    Lead lead = {.instances = instances, .p_across = NAN};
    for (int instance = 0; instance < instances; instance++)
        if (contrasts[instance].verdict == VERDICT_BETTER && contrasts[instance].p_holm < level)
            lead.better_on++;
    const Contrast across = contrast_across_instances(study, variant, other);
    if (across.test.p < level && across.test.a12 < 0.5)
        lead.p_across = across.test.p;
    return lead;
}

static bool look_at_column(const Study *study, int column, Reversal *reversal) {
    const Plan *plan = study->plan;
    const double level = SIGNIFICANCE / (2.0 * plan->columns.count * (plan->variants.count - 1));
    Arena scratch = {0};
    const Study earlier = study_at(study, &scratch, column);
    reversal->early_leader = earlier.ranking[0];
    reversal->early = (Lead){.p_across = NAN};
    if (earlier.overall_gap[reversal->early_leader] < earlier.overall_gap[reversal->final_leader])
        reversal->early = lead_of(&earlier, reversal->early_leader, reversal->final_leader, level);
    arena_release(&scratch);
    return reversal->early.better_on > 0 || !isnan(reversal->early.p_across);
}

Reversal reversal_of(const Study *study) {
    Reversal reversal = {.column = -1, .final_leader = study->ranking[0]};
    for (int column = study->plan->columns.count - 1; column >= 0; column--) {
        if (!look_at_column(study, column, &reversal))
            continue;
        if (!(study->overall_gap[reversal.final_leader] < study->overall_gap[reversal.early_leader]))
            continue;
        reversal.column = column;
        reversal.final = lead_of(study, reversal.final_leader, reversal.early_leader, SIGNIFICANCE);
        break;
    }
    return reversal;
}

/* Stopping early at a target is success, not a smaller budget. NAN if every run did. */
static double mean_work(const Study *study, int cell, Unit unit) {
    const qap_budget *budget = &study->plan->cells[cell].budget;
    double work = 0;
    int runs = 0;
    FOR_EACH (run, study->outcomes[cell].runs) {
        if (reaches_target(budget, (*run)->result.cost))
            continue;
        work += progress_in(&(*run)->result, unit);
        runs++;
    }
    return runs ? work / runs : NAN;
}

static bool same_limits(const qap_budget *a, const qap_budget *b) {
    if (a->iterations != b->iterations || a->steps != b->steps)
        return false;
    return a->seconds == b->seconds;
}

/* Steps compare our own variants; CPU time, the rest. */
static Unit unit_of_work(const Plan *plan, int cell, int baseline) {
    if (plan->unit == UNIT_SECONDS)
        return UNIT_SECONDS;
    if (!counts_in(plan, cell, UNIT_STEPS) || !counts_in(plan, baseline, UNIT_STEPS))
        return UNIT_SECONDS;
    return UNIT_STEPS;
}

static bool is_unequal(const Study *study, int instance, int variant, Imbalance *imbalance) {
    const Plan *plan = study->plan;
    const int cell = plan_cell(plan, instance, variant);
    const int baseline = plan_cell(plan, instance, plan->baseline);
    const Unit unit = unit_of_work(plan, cell, baseline);
    const double share = mean_work(study, cell, unit) / mean_work(study, baseline, unit);
    const double ratio = fmax(share, 1 / share);
    const double tolerated = unit == UNIT_SECONDS ? UNEQUAL_SECONDS : UNEQUAL_STEPS;
    if (isnan(ratio) || ratio <= tolerated)
        return false;
    if (isfinite(ratio))
        imbalance->worst_ratio = fmax(imbalance->worst_ratio, ratio);
    if (unit == UNIT_SECONDS)
        imbalance->by_time = true;
    if (same_limits(&plan->cells[cell].budget, &plan->cells[baseline].budget))
        imbalance->by_design = false;
    return true;
}

Imbalance imbalance_of(const Study *study) {
    const Plan *plan = study->plan;
    Imbalance imbalance = {.worst_ratio = 1, .by_design = true};
    for (int variant = 0; variant < plan->variants.count; variant++) {
        bool differs = false;
        for (int instance = 0; instance < plan->instances.count; instance++)
            if (is_unequal(study, instance, variant, &imbalance))
                differs = true;
        if (differs)
            strings_add(study->arena, &imbalance.variants, plan->variants.items[variant].label);
    }
    return imbalance;
}
