#include "analysis/reversal.h"

#include <math.h>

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
