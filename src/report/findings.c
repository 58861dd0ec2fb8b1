#include "report/findings.h"

#include "report/table.h"

#include <math.h>

enum { MOST_NAMES = 8, MOST_ANSWERS = 12 };
static const double UNEQUAL_STEPS = 1.05, UNEQUAL_SECONDS = 1.25;

static const char *some_names(Arena *arena, Strings names) {
    return strings_sample(arena, names, MOST_NAMES);
}

static const char *on_instances(Arena *arena, const Strings *names, int total) {
    return total == 1
               ? format(arena, "on %s", names->items[0])
               : format(arena, "on %d of %d instances (%s)", names->count, total, some_names(arena, *names));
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
        return format(arena, "%s cannot be compared with %s: no instance has good runs of both.", label,
                      baseline);
    if (!*decided)
        return format(arena, "There is no evidence of a difference between %s and %s on %s.", label, baseline,
                      total == 1 ? by_verdict[VERDICT_NO_EVIDENCE].items[0]
                                 : format(arena, "any of %d instances", total));
    if (better->count && worse->count)
        return format(arena, "%s is better than %s %s and worse %s.", label, baseline,
                      on_instances(arena, better, total), on_instances(arena, worse, total));
    return format(arena, "%s is %s than %s %s.", label, better->count ? "better" : "worse", baseline,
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
                    format(study->arena, "More variants that differ from %s: %d; see stats.csv.", baseline,
                           unlisted));
    if (undecided)
        strings_add(study->arena, answers,
                    format(study->arena, "For %d variant%s there is no evidence of a difference from %s.",
                           undecided, plural(undecided), baseline));
}

static const char *answer_across(const Study *study, const Ablation *ablation) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    const char *leader = plan->variants.items[ablation->leader].label;
    const bool pair = ablation->ranked == 2;
    const char *evidence = format(arena, "%s, p = %.2g", pair ? "Wilcoxon signed-rank test" : "Friedman test",
                                  ablation->p_across);
    if (pair && ldexp(2, -ablation->blocks) >= SIGNIFICANCE)
        return format(arena, "%d instances are too few to tell across instances (%s).", ablation->blocks,
                      evidence);
    if (ablation->p_across >= SIGNIFICANCE)
        return format(arena, "Across the %d instances there is no evidence of a difference (%s).",
                      ablation->blocks, evidence);
    if (pair) {
        const int other = study->ranking[study->ranking[0] == ablation->leader];
        const bool baseline_leads = ablation->leader == plan->baseline;
        return format(arena, "Across the %d instances %s is %s than %s (%s).", ablation->blocks,
                      baseline_leads ? plan->variants.items[other].label : leader,
                      baseline_leads ? "worse" : "better",
                      baseline_leads ? leader : plan->variants.items[other].label, evidence);
    }
    return format(arena, "Across the %d instances the variants differ (%s); %s has the best mean rank, %.2f.",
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
            format(arena,
                   "The best-known cost was reached on %d of %d instance%s; the mean final gap is %s %%.",
                   reached, known, plural(known), fixed_text(arena, gaps / known, 3)));
}

/* How many times more work one side did than the other. Steps compare our own variants; CPU time, the rest.
 */
static double work_ratio(const Study *study, int instance, int variant, bool *by_time) {
    const Plan *plan = study->plan;
    const qap_budget *budget = &plan->instances.items[instance].budget;
    const Outcome *own = outcome_of(study, instance, variant),
                  *baseline = outcome_of(study, instance, plan->baseline);
    const bool foreign =
        plan->variants.items[variant].program || plan->variants.items[plan->baseline].program;
    *by_time = foreign || plan->unit == UNIT_SECONDS;
    /* Stopping early at a target is success, not a smaller budget. */
    if (budget->has_target && (foreign ? plan->unit == UNIT_SECONDS : plan->unit != UNIT_ITERATIONS))
        return 1;
    const double ratio =
        *by_time ? own->mean_seconds / baseline->mean_seconds : own->mean_steps / baseline->mean_steps;
    return fmax(ratio, 1 / ratio);
}

static void warn_if_unequal(const Study *study, Strings *warnings) {
    const Plan *plan = study->plan;
    Strings unequal = {0};
    double worst = 1;
    bool any_by_time = false;
    for (int variant = 0; variant < plan->variants.count; variant++) {
        bool differs = false, by_time = false;
        for (int instance = 0; instance < plan->instances.count; instance++) {
            const double ratio = work_ratio(study, instance, variant, &by_time);
            differs |= ratio > (by_time ? UNEQUAL_SECONDS : UNEQUAL_STEPS);
            worst = isfinite(ratio) ? fmax(worst, ratio) : worst;
        }
        any_by_time |= differs && by_time;
        if (differs)
            strings_add(study->arena, &unequal, plan->variants.items[variant].label);
    }
    if (unequal.count)
        strings_add(study->arena, warnings,
                    format(study->arena,
                           "The comparison is unequal: the %s of %s and of %s differ by a factor of up to "
                           "%.2f. Use a budget in %s.",
                           any_by_time ? "CPU times" : "steps", some_names(study->arena, unequal),
                           plan->variants.items[plan->baseline].label, worst,
                           any_by_time ? "seconds that every solver keeps to" : "steps"));
}

static void warn_about_instances(const Study *study, Strings *warnings) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    Strings unknown = {0}, zero = {0}, beaten = {0};
    for (int index = 0; index < plan->instances.count; index++) {
        const PlanInstance *instance = &plan->instances.items[index];
        bool below = false, above = false;
        for (int variant = 0; variant < plan->variants.count; variant++) {
            FOR_EACH (run, outcome_of(study, index, variant)->runs) {
                below |= (*run)->result.cost < study->reference[index];
                above |= (*run)->result.cost > study->reference[index];
            }
        }
        if (!instance->has_best_known || below || (above && study->reference[index] == 0))
            strings_add(arena, !instance->has_best_known ? &unknown : (below ? &beaten : &zero),
                        instance->name);
    }
    if (unknown.count)
        strings_add(arena, warnings,
                    format(arena,
                           "No best-known cost for %s: charts and statistics measure gaps from the best cost "
                           "found here.",
                           some_names(arena, unknown)));
    if (zero.count)
        strings_add(
            arena, warnings,
            format(arena,
                   "The best-known cost of %s is 0: charts and statistics count each unit of cost as 100 %%.",
                   some_names(arena, zero)));
    if (beaten.count)
        strings_add(arena, warnings,
                    format(arena, "A run beat the best-known cost of %s; its permutation is in runs.csv.",
                           some_names(arena, beaten)));
}

static void warn_if_cut_short(const Study *study, Strings *warnings) {
    const Plan *plan = study->plan;
    int cut_short = 0;
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const PlanInstance *instance = instance_of_cell(plan, cell);
        double last = 0;
        for (int column = 0; column < plan->columns.count; column++)
            last = isfinite(instance->checkpoints[column]) ? fmax(last, instance->checkpoints[column]) : last;
        FOR_EACH (run, study->outcomes[cell].runs)
            cut_short += !plan->cells[cell].call && instance->n > 1 &&
                         progress_in(&(*run)->result, plan->unit) < last &&
                         !(instance->budget.has_target && (*run)->result.cost <= instance->budget.target);
    }
    if (cut_short)
        strings_add(study->arena, warnings,
                    format(study->arena,
                           "Another limit ended %d run%s before the last checkpoint in %s; later checkpoints "
                           "repeat the final cost.",
                           cut_short, plural(cut_short), UNIT_NAMES[plan->unit]));
}

Findings findings_of(const Study *study, const Ablation *ablation) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    Findings findings = {0};
    const Tally tally = results_tally(study->results, 0, plan_cell_count(plan));
    if (tally.failed || tally.pending)
        strings_add(arena, &findings.warnings,
                    format(arena,
                           "Of %d runs, %d failed and %d are pending; every aggregate leaves them out.",
                           plan_run_count(plan), tally.failed, tally.pending));
    warn_about_instances(study, &findings.warnings);
    warn_if_cut_short(study, &findings.warnings);
    if (!ablation) {
        answer_alone(study, &findings.answers);
        return findings;
    }
    answer_by_variant(study, ablation, &findings.answers);
    if (!isnan(ablation->p_across))
        strings_add(arena, &findings.answers, answer_across(study, ablation));
    Strings unranked = {0};
    for (int place = ablation->ranked; tally.done && place < plan->variants.count; place++)
        strings_add(arena, &unranked, plan->variants.items[study->ranking[place]].label);
    if (unranked.count)
        strings_add(arena, &findings.warnings,
                    format(arena,
                           "Left out of all results across instances, for lack of good runs on some: %s.",
                           some_names(arena, unranked)));
    if (!ablation->enough_seeds)
        strings_add(arena, &findings.warnings,
                    format(arena,
                           "Too few seeds: with %d, no result on an instance could be significant after "
                           "Holm's correction. Add seeds.",
                           plan->seeds.count));
    warn_if_unequal(study, &findings.warnings);
    return findings;
}
