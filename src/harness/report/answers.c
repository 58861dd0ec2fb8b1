#include "analysis/reproduction.h"
#include "report/charts/study_charts.h"
#include "report/findings.h"
#include "report/grid_answers.h"
#include "report/table.h"

#include <math.h>

/* A grid's labels are long, so fewer of its points get a sentence each. */
enum { MOST_ANSWERS = 8, MOST_ANSWERS_OF_A_GRID = 4, MOST_DECIDED_OF_MANY = 3, MOST_REPRODUCTIONS = 4 };

static const char *label_of(const Study *study, int variant) {
    return study->plan->variants.items[variant].label;
}

static const char *on_instances(Arena *arena, const Strings *names, int total) {
    if (total == 1)
        return string_format(arena, "on %s", names->items[0]);
    return string_format(arena, "on %d of %d instances (%s)", names->count, total,
                         strings_abridged(arena, *names));
}

/* The instances of one variant, by their verdict. */
typedef struct {
    Strings with[VERDICT_COUNT];
    int decided, tested;
} Scorecard;

static Scorecard scorecard_of(const Analysis *analysis, int variant) {
    const Plan *plan = analysis->study->plan;
    Scorecard scorecard = {0};
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const Verdict verdict = analysis->ablation->contrasts[plan_cell(plan, instance, variant)].verdict;
        strings_add(analysis->study->arena, &scorecard.with[verdict], plan->instances.items[instance].name);
    }
    scorecard.decided = scorecard.with[VERDICT_BETTER].count + scorecard.with[VERDICT_WORSE].count;
    scorecard.tested = scorecard.decided + scorecard.with[VERDICT_NO_EVIDENCE].count;
    return scorecard;
}

static const char *answer_for(const Study *study, const Scorecard *scorecard, int variant) {
    Arena *arena = study->arena;
    const char *label = label_of(study, variant);
    const char *baseline = label_of(study, study->plan->baseline);
    const Strings *better = &scorecard->with[VERDICT_BETTER];
    const Strings *worse = &scorecard->with[VERDICT_WORSE];
    const int tested = scorecard->tested;
    if (tested == 0 && scorecard->with[VERDICT_NOT_COMPARABLE].count)
        return string_format(arena, "%s and %s are not comparable.", label, baseline);
    if (tested == 0)
        return string_format(arena, "%s cannot be compared with %s: no instance has good runs of both.",
                             label, baseline);
    if (scorecard->decided == 0 && tested == 1)
        return string_format(arena, "There is no evidence of a difference between %s and %s on %s.", label,
                             baseline, scorecard->with[VERDICT_NO_EVIDENCE].items[0]);
    if (scorecard->decided == 0)
        return string_format(arena,
                             "There is no evidence of a difference between %s and %s on any of %d instances.",
                             label, baseline, tested);
    if (worse->count == 0)
        return string_format(arena, "%s is better than %s %s.", label, baseline,
                             on_instances(arena, better, tested));
    if (better->count == 0)
        return string_format(arena, "%s is worse than %s %s.", label, baseline,
                             on_instances(arena, worse, tested));
    return string_format(arena, "%s is better than %s %s and worse %s.", label, baseline,
                         on_instances(arena, better, tested), on_instances(arena, worse, tested));
}

static void answer_for_each(const Analysis *analysis, Strings *answers) {
    const Study *study = analysis->study;
    for (int variant = 0; variant < study->plan->variants.count; variant++) {
        if (variant == study->plan->baseline)
            continue;
        const Scorecard scorecard = scorecard_of(analysis, variant);
        strings_add(study->arena, answers, answer_for(study, &scorecard, variant));
    }
}

/* Only the best of those with a difference get a sentence. */
static void answer_for_many(const Analysis *analysis, Strings *answers) {
    const Study *study = analysis->study;
    int decided = 0;
    int undecided = 0;
    for (int place = 0; place < study->plan->variants.count; place++) {
        const Scorecard scorecard = scorecard_of(analysis, study->ranking[place]);
        if (scorecard.decided > 0 && decided++ < MOST_DECIDED_OF_MANY)
            strings_add(study->arena, answers, answer_for(study, &scorecard, study->ranking[place]));
        if (scorecard.decided == 0 && scorecard.tested > 0)
            undecided++;
    }
    const char *baseline = label_of(study, study->plan->baseline);
    if (decided > MOST_DECIDED_OF_MANY)
        strings_add_format(study->arena, answers, "More variants that differ from %s: %d; see stats.csv.",
                           baseline, decided - MOST_DECIDED_OF_MANY);
    if (undecided)
        strings_add_format(study->arena, answers,
                           "For %d variant%s there is no evidence of a difference from %s.", undecided,
                           string_plural(undecided), baseline);
}

/* Among few variants without a grid, each gets a verdict instead. */
static bool names_a_winner(const Plan *plan) {
    return plan->axes.count > 0 || plan->variants.count > MOST_ANSWERS;
}

static const char *answer_across_two(const Analysis *analysis) {
    const Study *study = analysis->study;
    const Ablation *ablation = analysis->ablation;
    Arena *arena = study->arena;
    const char *evidence = string_format(arena, "Wilcoxon signed-rank test, p = %.2g", ablation->p_across);
    if (ldexp(2, -ablation->blocks) >= SIGNIFICANCE)
        return string_format(arena, "%d instances are too few to tell across instances (%s).",
                             ablation->blocks, evidence);
    if (analysis->pairs.powerless)
        return string_format(arena, "They differ on too few instances to tell across instances (%s).",
                             evidence);
    if (ablation->p_across >= SIGNIFICANCE)
        return string_format(arena, "Across the %d instances there is no evidence of a difference (%s).",
                             ablation->blocks, evidence);
    const int other = study->ranking[study->ranking[0] == ablation->leader ? 1 : 0];
    if (ablation->leader == study->plan->baseline)
        return string_format(arena, "Across the %d instances %s is worse than %s (%s).", ablation->blocks,
                             label_of(study, other), label_of(study, ablation->leader), evidence);
    return string_format(arena, "Across the %d instances %s is better than %s (%s).", ablation->blocks,
                         label_of(study, ablation->leader), label_of(study, other), evidence);
}

static void answer_across_many(const Analysis *analysis, Strings *answers) {
    const Ablation *ablation = analysis->ablation;
    const Pairs *pairs = &analysis->pairs;
    Arena *arena = analysis->study->arena;
    const char *evidence =
        string_format(arena, "%s test, p = %.2g", ablation_test_name(ablation), ablation->p_across);
    if (ablation->distinct < ablation->ranked)
        evidence = string_format(arena, "%s; variants with identical runs count once", evidence);
    if (ablation->p_across >= SIGNIFICANCE)
        strings_add_format(arena, answers,
                           "Across the %d instances there is no evidence of a difference (%s).",
                           ablation->blocks, evidence);
    else if (names_a_winner(analysis->study->plan))
        strings_add_format(arena, answers, "Across the %d instances the variants differ (%s).",
                           ablation->blocks, evidence);
    else
        strings_add_format(
            arena, answers,
            "Across the %d instances the variants differ (%s); %s has the best mean rank, %.2f.",
            ablation->blocks, evidence, label_of(analysis->study, ablation->leader),
            ablation->mean_ranks[ablation->leader]);
    int decided = 0;
    for (int i = 0; i < pairs->count; i++)
        if (contrast_is_decided(&pairs->contrasts[i]))
            decided++;
    if (pairs->powerless == pairs->count)
        strings_add_format(arena, answers,
                           "The instances are too few for a verdict on any of the %d pairs of variants.",
                           pairs->count);
    else if (pairs->powerless)
        strings_add_format(arena, answers,
                           "Across instances there is a difference in %d of %d pairs of variants; for %d the "
                           "instances are too few to tell.",
                           decided, pairs->count, pairs->powerless);
    else
        strings_add_format(
            arena, answers,
            "After Holm's correction there is a difference across instances in %d of %d pairs of variants.",
            decided, pairs->count);
}

static const char *evidence_for(Arena *arena, const Lead *lead) {
    if (lead->better_on)
        return string_format(arena, "better on %d of %d instance%s", lead->better_on, lead->instances,
                             string_plural(lead->instances));
    if (!isnan(lead->p_across))
        return string_format(arena, "p = %.2g across instances", lead->p_across);
    return "by mean gap only, with no evidence of a difference";
}

static void answer_reversal(const Analysis *analysis, Strings *answers) {
    const Study *study = analysis->study;
    const Reversal *reversal = &analysis->reversal;
    Arena *arena = study->arena;
    if (reversal->column < 0)
        return;
    strings_add_format(arena, answers,
                       "The order changes with the budget: %s leads at %s %s (%s), and %s at the end (%s).",
                       label_of(study, reversal->early_leader), study->plan->columns.items[reversal->column],
                       UNIT_NAMES[study->plan->unit], evidence_for(arena, &reversal->early),
                       label_of(study, reversal->final_leader), evidence_for(arena, &reversal->final));
}

static void answer_reproduction(const Study *study, int variant, const char *algorithm, Strings *answers) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    const Reproduction found = reproduction_of(study, variant, algorithm);
    if (found.instances == 0)
        return;
    const char *whose =
        study->published.algorithms.count > 1 ? string_format(arena, " of %s", algorithm) : "";
    const char *by = plan->variants.count > 1 ? string_format(arena, " by %s", label_of(study, variant)) : "";
    const char *so_far = study->complete ? "" : " so far";
    if (found.missed.count) {
        strings_add_format(arena, answers,
                           "The published results%s are not reproduced%s%s on %d of %d instances, where the "
                           "last average differs by more than %g %%: %s.",
                           whose, by, so_far, found.missed.count, found.instances, REPRODUCTION_TOLERANCE,
                           strings_abridged(arena, found.missed));
        return;
    }
    const char *range =
        string_format(arena, "%+.2f %% on %s", found.highest, plan->instances.items[found.highest_on].name);
    if (found.instances > 1)
        range = string_format(arena, "all %d instances lie between %+.2f %% on %s and %s", found.instances,
                              found.lowest, plan->instances.items[found.lowest_on].name, range);
    if (found.unchecked.count) {
        strings_add_format(arena, answers,
                           "The published results%s could be checked on only %d of %d instances, for lack of "
                           "runs as long on %s. There%s they are met to within %g %%: %s.",
                           whose, found.instances, found.instances + found.unchecked.count,
                           strings_abridged(arena, found.unchecked), by, REPRODUCTION_TOLERANCE, range);
        return;
    }
    strings_add_format(
        arena, answers,
        "The published results%s are reproduced%s%s, to within %g %% of their last average: %s.", whose, by,
        so_far, REPRODUCTION_TOLERANCE, range);
}

static void answer_alone(const Analysis *analysis, Strings *answers) {
    Arena *arena = analysis->study->arena;
    int known = 0;
    int reached = 0;
    double gaps = 0;
    FOR_EACH (row, analysis->standings.rows) {
        const Standing *standing = row->by_entrant;
        if (row->instance == NO_INSTANCE || isnan(standing->hits))
            continue;
        known++;
        gaps += standing->mean_gap;
        if (standing->hits > 0)
            reached++;
    }
    if (known)
        strings_add_format(
            arena, answers,
            "The best-known cost was reached on %d of %d instance%s; the mean final gap is %s %%.", reached,
            known, string_plural(known), gap_text(arena, gaps / known));
}

Strings answers_of(const Analysis *analysis) {
    const Study *study = analysis->study;
    const Plan *plan = study->plan;
    Strings answers = {0};
    for (int variant = 0; variant < plan->variants.count; variant++)
        if (variant == plan->baseline || plan->variants.count <= MOST_REPRODUCTIONS)
            FOR_EACH (algorithm, study->published.algorithms)
                answer_reproduction(study, variant, *algorithm, &answers);
    if (!analysis->ablation) {
        answer_alone(analysis, &answers);
        return answers;
    }
    if (names_a_winner(plan))
        add_winner_answers(analysis, &answers);
    const int most = plan->axes.count > 0 ? MOST_ANSWERS_OF_A_GRID : MOST_ANSWERS;
    if (plan->variants.count > most)
        answer_for_many(analysis, &answers);
    else
        answer_for_each(analysis, &answers);
    const bool was_tested_across = !isnan(analysis->ablation->p_across);
    if (was_tested_across && analysis->ablation->ranked == 2)
        strings_add(study->arena, &answers, answer_across_two(analysis));
    else if (was_tested_across)
        answer_across_many(analysis, &answers);
    answer_reversal(analysis, &answers);
    const char *omission = heat_maps_omission(analysis);
    if (omission)
        strings_add(study->arena, &answers, omission);
    return answers;
}
