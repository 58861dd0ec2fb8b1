#include "report/findings.h"

#include "report/table.h"

#include <math.h>

enum { MOST_ANSWERS = 12 };

static const char *on_instances(Arena *arena, const Strings *names, int total) {
    return total == 1 ? string_format(arena, "on %s", names->items[0])
                      : string_format(arena, "on %d of %d instances (%s)", names->count, total,
                                      strings_abridged(arena, *names));
}

/* `decided` tells whether any instance shows a difference. */
static const char *answer_for(const Study *study, const Ablation *ablation, int variant, bool *decided) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    const char *label = plan->variants.items[variant].label,
               *baseline = plan->variants.items[plan->baseline].label;
    Strings by_verdict[VERDICT_COUNT] = {{0}};
    for (int instance = 0; instance < plan->instances.count; instance++)
        strings_add(arena, &by_verdict[ablation->contrasts[plan_cell(plan, instance, variant)].verdict],
                    plan->instances.items[instance].name);
    const Strings *better = &by_verdict[VERDICT_BETTER], *worse = &by_verdict[VERDICT_WORSE];
    const int total = plan->instances.count - by_verdict[VERDICT_NO_DATA].count;
    *decided = better->count + worse->count > 0;
    if (total == 0)
        return string_format(arena, "%s cannot be compared with %s: no instance has good runs of both.",
                             label, baseline);
    if (!*decided)
        return string_format(arena, "There is no evidence of a difference between %s and %s on %s.", label,
                             baseline,
                             total == 1 ? by_verdict[VERDICT_NO_EVIDENCE].items[0]
                                        : string_format(arena, "any of %d instances", total));
    if (better->count && worse->count)
        return string_format(arena, "%s is better than %s %s and worse %s.", label, baseline,
                             on_instances(arena, better, total), on_instances(arena, worse, total));
    return string_format(arena, "%s is %s than %s %s.", label, better->count ? "better" : "worse", baseline,
                         on_instances(arena, better->count ? better : worse, total));
}

/* Of many variants, only those with a difference get a sentence, the best first. */
static void answer_by_variant(const Study *study, const Ablation *ablation, Strings *answers) {
    const Plan *plan = study->plan;
    const bool many = plan->variants.count > MOST_ANSWERS;
    int undecided = 0, unlisted = 0;
    for (int place = 0; place < plan->variants.count; place++) {
        const int variant = many ? study->ranking[place] : place;
        bool decided = false;
        const char *answer =
            variant == plan->baseline ? NULL : answer_for(study, ablation, variant, &decided);
        if (answer && many && !decided)
            undecided++;
        else if (answer && answers->count == MOST_ANSWERS)
            unlisted++;
        else if (answer)
            strings_add(study->arena, answers, answer);
    }
    const char *baseline = plan->variants.items[plan->baseline].label;
    if (unlisted)
        strings_add(study->arena, answers,
                    string_format(study->arena, "More variants that differ from %s: %d; see stats.csv.",
                                  baseline, unlisted));
    if (undecided)
        strings_add(study->arena, answers,
                    string_format(study->arena,
                                  "For %d variant%s there is no evidence of a difference from %s.", undecided,
                                  string_plural(undecided), baseline));
}

static const char *answer_across(const Study *study, const Ablation *ablation) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    const char *leader = plan->variants.items[ablation->leader].label;
    const bool pair = ablation->ranked == 2;
    const char *evidence = string_format(
        arena, "%s, p = %.2g", pair ? "Wilcoxon signed-rank test" : "Friedman test", ablation->p_across);
    if (pair && ldexp(2, -ablation->blocks) >= SIGNIFICANCE)
        return string_format(arena, "%d instances are too few to tell across instances (%s).",
                             ablation->blocks, evidence);
    if (ablation->p_across >= SIGNIFICANCE)
        return string_format(arena, "Across the %d instances there is no evidence of a difference (%s).",
                             ablation->blocks, evidence);
    if (pair) {
        const int other = study->ranking[study->ranking[0] == ablation->leader];
        const bool baseline_leads = ablation->leader == plan->baseline;
        return string_format(arena, "Across the %d instances %s is %s than %s (%s).", ablation->blocks,
                             baseline_leads ? plan->variants.items[other].label : leader,
                             baseline_leads ? "worse" : "better",
                             baseline_leads ? leader : plan->variants.items[other].label, evidence);
    }
    return string_format(arena,
                         "Across the %d instances the variants differ (%s); %s has the best mean rank, %.2f.",
                         ablation->blocks, evidence, leader, ablation->mean_ranks[ablation->leader]);
}

static void answer_alone(const Study *study, Strings *answers) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    int known = 0, reached = 0;
    double gaps = 0;
    for (int index = 0; index < plan->instances.count; index++) {
        const Outcome *outcome = outcome_of(study, index, 0);
        bool hit = false;
        if (!plan->instances.items[index].has_best_known || outcome->runs.count == 0)
            continue;
        for (int i = 0; i < outcome->gaps.count; i++)
            hit |= outcome->gaps.values[i] <= 0;
        known++;
        reached += hit;
        gaps += outcome->mean_gap;
    }
    if (known)
        strings_add(
            arena, answers,
            string_format(
                arena, "The best-known cost was reached on %d of %d instance%s; the mean final gap is %s %%.",
                reached, known, string_plural(known), fixed_text(arena, gaps / known, 3)));
}

Strings answers_of(const Study *study, const Ablation *ablation) {
    Strings answers = {0};
    if (!ablation) {
        answer_alone(study, &answers);
        return answers;
    }
    answer_by_variant(study, ablation, &answers);
    if (!isnan(ablation->p_across))
        strings_add(study->arena, &answers, answer_across(study, ablation));
    return answers;
}
