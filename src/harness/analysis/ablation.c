#include "analysis/ablation.h"

#include <math.h>

const char *const VERDICT_NAMES[] = {"no data", "no evidence", "better", "worse"};

Contrast contrast_of(Sample variant, Sample baseline) {
    if (variant.count == 0 || baseline.count == 0)
        return (Contrast){{NAN, NAN, NAN}, {NAN, NAN}, NAN, NAN, VERDICT_NO_DATA};
    return (Contrast){welch_interval(variant, baseline), mann_whitney(variant, baseline), NAN,
                      smallest_possible_p(variant.count, baseline.count), VERDICT_NO_EVIDENCE};
}

/* With ties the normal approximation can undercut what so few values allow, so that floor must pass too. */
bool judge_contrasts(Contrast *contrasts, int count) {
    Arena arena = {0};
    double *p = NEW(&arena, double, count), *floored = NEW(&arena, double, count),
           *best_case = NEW(&arena, double, count);
    for (int i = 0; i < count; i++) {
        p[i] = contrasts[i].test.p;
        floored[i] = fmax(p[i], contrasts[i].smallest_p);
        best_case[i] = contrasts[i].smallest_p;
    }
    holm_adjust(p, count);
    holm_adjust(floored, count);
    holm_adjust(best_case, count);
    bool could_tell = false;
    for (int i = 0; i < count; i++) {
        contrasts[i].p_holm = p[i];
        could_tell |= best_case[i] < SIGNIFICANCE;
        if (floored[i] < SIGNIFICANCE)
            contrasts[i].verdict = contrasts[i].test.a12 > 0.5 ? VERDICT_WORSE : VERDICT_BETTER;
    }
    arena_release(&arena);
    return could_tell;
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

static void compare_across(const Study *study, Ablation *ablation) {
    for (int variant = 0; variant < study->plan->variants.count; variant++) {
        ablation->mean_ranks[variant] = NAN;
        ablation->ranked += isfinite(study->overall_gap[variant]) != 0;
    }
    if (ablation->ranked < 2)
        return;
    const double *gaps = gap_blocks(study, ablation);
    double *ranks = NEW(study->arena, double, ablation->ranked),
           *differences = NEW(study->arena, double, ablation->blocks);
    double p = friedman_test(gaps, ablation->blocks, ablation->ranked, ranks), direction = 0;
    int leading_place = 0;
    for (int place = 0; place < ablation->ranked; place++) {
        ablation->mean_ranks[study->ranking[place]] = ranks[place];
        leading_place = ranks[place] < ranks[leading_place] ? place : leading_place;
    }
    if (ablation->ranked == 2) {
        for (int block = 0; block < ablation->blocks; block++)
            differences[block] = gaps[2 * block] - gaps[2 * block + 1];
        p = wilcoxon_signed_rank((Sample){differences, ablation->blocks}, &direction);
        leading_place = direction > 0;
    }
    ablation->leader = study->ranking[leading_place];
    ablation->p_across = ablation->blocks > 1 ? p : NAN;
}

Ablation ablation_of(const Study *study) {
    const Plan *plan = study->plan;
    Ablation ablation = {.contrasts = NEW(study->arena, Contrast, plan_cell_count(plan)),
                         .mean_ranks = NEW(study->arena, double, plan->variants.count),
                         .p_across = NAN};
    for (int instance = 0; instance < plan->instances.count; instance++)
        for (int variant = 0; variant < plan->variants.count; variant++)
            ablation.contrasts[plan_cell(plan, instance, variant)] = contrast_of(
                variant == plan->baseline ? (Sample){0} : outcome_of(study, instance, variant)->gaps,
                outcome_of(study, instance, plan->baseline)->gaps);
    ablation.enough_seeds = judge_contrasts(ablation.contrasts, plan_cell_count(plan));
    compare_across(study, &ablation);
    return ablation;
}
