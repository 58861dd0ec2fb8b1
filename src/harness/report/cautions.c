/* What a reader must know beside the verdicts: cautions are read before them, and warnings after. */
#include "report/findings.h"
#include "report/latex.h"
#include "report/solutions.h"

#include <math.h>

static void caution_if_not_comparable(const Analysis *analysis, Strings *cautions) {
    const Plan *plan = analysis->study->plan;
    Arena *arena = analysis->study->arena;
    Strings variants = {0};
    const char *reason = NULL;
    for (int variant = 0; variant < plan->variants.count; variant++) {
        for (int instance = 0; instance < plan->instances.count; instance++) {
            const Contrast *contrast = &analysis->ablation->contrasts[plan_cell(plan, instance, variant)];
            if (contrast->verdict != VERDICT_NOT_COMPARABLE)
                continue;
            strings_add(arena, &variants, plan->variants.items[variant].label);
            reason = contrast->reason;
            break;
        }
    }
    if (reason)
        strings_add_format(arena, cautions, "Runs of %s are not comparable with those of %s: %s.",
                           strings_abridged(arena, variants), plan->variants.items[plan->baseline].label,
                           reason);
    else if (analysis->ablation->obstacle)
        strings_add_format(arena, cautions, "Across instances the variants are not comparable: %s.",
                           analysis->ablation->obstacle);
}

static const char *remedy_for(const Imbalance *imbalance) {
    if (imbalance->by_design)
        return "Their budgets differ.";
    if (imbalance->by_time)
        return "Use a budget in seconds that every solver keeps to.";
    return "Use a budget in steps.";
}

static void caution_if_unequal(const Analysis *analysis, Strings *cautions) {
    const Plan *plan = analysis->study->plan;
    const Imbalance *imbalance = &analysis->imbalance;
    Arena *arena = analysis->study->arena;
    if (imbalance->variants.count == 0)
        return;
    strings_add_format(
        arena, cautions,
        "The comparison is unequal: the %s of %s and of %s differ by a factor of up to %.2f. %s",
        imbalance->by_time ? "CPU times" : "steps", strings_abridged(arena, imbalance->variants),
        plan->variants.items[plan->baseline].label, imbalance->worst_ratio, remedy_for(imbalance));
}

static void add_lack_of_power(const Analysis *analysis, Strings *sentences) {
    static const char *const causes[LACK_COUNT] = {"Too few seeds", "Runs are still pending",
                                                   "Runs have failed"};
    static const char *const remedies[LACK_COUNT] = {"Add seeds.", "Let them finish.",
                                                     "Mend the cause and use --retry-failed."};
    const Plan *plan = analysis->study->plan;
    const int rows = plan->instances.count * (plan->variants.count - 1);
    for (Lack lack = 0; lack < LACK_COUNT; lack++)
        if (analysis->ablation->lacking[lack])
            strings_add_format(analysis->study->arena, sentences,
                               "%s: in %d of %d comparisons with the baseline no result could be significant "
                               "after Holm's correction. %s",
                               causes[lack], analysis->ablation->lacking[lack], rows, remedies[lack]);
}

static void caution_if_unranked(const Analysis *analysis, Strings *cautions) {
    const Study *study = analysis->study;
    Strings unranked = {0};
    for (int place = analysis->ablation->ranked; place < study->plan->variants.count; place++)

        strings_add(study->arena, &unranked, study->plan->variants.items[study->ranking[place]].label);
    if (unranked.count)
        strings_add_format(study->arena, cautions,
                           "Left out of all results across instances, for lack of good runs on some: %s.",
                           strings_abridged(study->arena, unranked));
}

Strings cautions_of(const Analysis *analysis) {
    const Study *study = analysis->study;
    const Tally tally = results_total(study->results);
    Strings cautions = {0};
    if (!study->complete)
        strings_add_format(study->arena, &cautions,
                           "Of %d run%s, %d failed and %d are pending; every aggregate leaves them out.",
                           plan_run_count(study->plan), string_plural(plan_run_count(study->plan)),
                           tally.failed, tally.pending);
    if (!analysis->ablation || tally.done == 0)
        return cautions;
    caution_if_not_comparable(analysis, &cautions);
    caution_if_unequal(analysis, &cautions);
    /* A grid's answer does not rest on the single comparisons, so there this is only a warning. */
    if (analysis->effects.axes.count == 0)
        add_lack_of_power(analysis, &cautions);
    caution_if_unranked(analysis, &cautions);
    return cautions;
}

static void warn_about_instances(const Study *study, Strings *warnings) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    Strings unknown = {0};
    Strings zero = {0};
    Strings beaten = {0};
    for (int index = 0; index < plan->instances.count; index++) {
        const PlanInstance *instance = &plan->instances.items[index];
        int64_t lowest = instance->best_known;
        int64_t highest = instance->best_known;
        for (int variant = 0; variant < plan->variants.count; variant++) {
            FOR_EACH (run, outcome_of(study, index, variant)->runs) {
                lowest = MIN(lowest, (*run)->result.cost);
                highest = MAX(highest, (*run)->result.cost);
            }
        }
        if (!instance->has_best_known)
            strings_add(arena, &unknown, instance->name);
        else if (lowest < instance->best_known)
            strings_add(arena, &beaten, instance->name);
        else if (instance->best_known == 0 && highest > 0)
            strings_add(arena, &zero, instance->name);
    }
    if (unknown.count)
        strings_add_format(
            arena, warnings,
            "No best-known cost for %s: charts and statistics measure gaps from the best cost found here.",
            strings_abridged(arena, unknown));
    if (zero.count)
        strings_add_format(
            arena, warnings,
            "The best-known cost of %s is 0: charts and statistics count each unit of cost as 100 %%.",
            strings_abridged(arena, zero));
    if (beaten.count)
        strings_add_format(
            arena, warnings,
            "A run beat the best-known cost of %s; its solution is in the folder " SOLUTIONS_FOLDER ".",
            strings_abridged(arena, beaten));
}

static int count_cut_short(const Study *study, int cell) {
    const Plan *plan = study->plan;
    const qap_budget *budget = &plan->cells[cell].budget;
    if (!kind_of_cell(plan, cell)->counts_steps || instance_of_cell(plan, cell)->n == 1)
        return 0;
    double last = 0;
    for (int column = 0; column < plan->columns.count; column++)
        if (isfinite(checkpoint_of(plan, cell, column)))
            last = fmax(last, checkpoint_of(plan, cell, column));
    int count = 0;
    FOR_EACH (run, study->outcomes[cell].runs) {
        const bool hit_target = reaches_target(budget, (*run)->result.cost);
        if (!hit_target && progress_in(&(*run)->result, plan->unit) < last)
            count++;
    }
    return count;
}

static int count_unchecked(const Study *study, int cell) {
    int count = 0;
    FOR_EACH (run, study->outcomes[cell].runs)
        if (results_standing(study->results, cell, (*run)->provenance->build) == BUILD_UNCHECKED)
            count++;
    return count;
}

static void warn_about_runs(const Study *study, Strings *warnings) {
    int cut_short = 0;
    int unchecked = 0;
    for (int cell = 0; cell < plan_cell_count(study->plan); cell++) {
        cut_short += count_cut_short(study, cell);
        unchecked += count_unchecked(study, cell);
    }
    if (cut_short)
        strings_add_format(study->arena, warnings,
                           "Another limit ended %d run%s before the last checkpoint in %s; later checkpoints "
                           "repeat the final cost.",
                           cut_short, string_plural(cut_short), UNIT_NAMES[study->plan->unit]);
    if (unchecked)
        strings_add_format(study->arena, warnings,
                           "Another build of the search than the plan's made %d run%s; 'qapbench run' on the "
                           "spec checks that it searches alike.",
                           unchecked, string_plural(unchecked));
}

static bool has_untimed_run(const Study *study, int variant) {
    for (int instance = 0; instance < study->plan->instances.count; instance++)
        FOR_EACH (run, outcome_of(study, instance, variant)->runs)
            if ((*run)->is_untimed)
                return true;
    return false;
}

static void warn_about_untimed(const Study *study, Strings *warnings) {
    Strings labels = {0};
    for (int variant = 0; variant < study->plan->variants.count; variant++)
        if (has_untimed_run(study, variant))
            strings_add(study->arena, &labels, study->plan->variants.items[variant].label);
    if (labels.count)
        strings_add_format(
            study->arena, warnings,
            "%s printed the best solution only on exit, so the time to it is left empty and the "
            "charts in CPU time show it late. Print each improvement, and flush the output.",
            strings_abridged(study->arena, labels));
}

static void warn_about_published(const Study *study, Strings *warnings) {
    const Publications *published = &study->published;
    Arena *arena = study->arena;
    if (published->too_low.count)
        strings_add_format(arena, warnings,
                           "Published values for %s are left out: they are far below any cost and look like "
                           "gaps. Name a column of gaps gap_percent.",
                           strings_abridged(arena, published->too_low));
    if (published->beyond_budget.count)
        strings_add_format(arena, warnings,
                           "Published values for %s are left out: they lie beyond the budget.",
                           strings_abridged(arena, published->beyond_budget));
    if (published->between_checkpoints.count)
        strings_add_format(arena, warnings,
                           "Published values for %s are only in comparison.csv and the charts; add those "
                           "checkpoints to see them in the table.",
                           strings_abridged(arena, published->between_checkpoints));
}

static void warn_about_letters(const Analysis *analysis, Strings *warnings) {
    Arena *arena = analysis->study->arena;
    Strings names = {0};
    FOR_EACH (entrant, analysis->standings.entrants)
        if (!latex_has_all_glyphs(entrant->name))
            strings_add(arena, &names, entrant->name);
    FOR_EACH (row, analysis->standings.rows) {
        const bool is_group = row->instance == NO_INSTANCE;
        const char *name = is_group ? row->group : analysis->study->plan->instances.items[row->instance].name;
        if (!latex_has_all_glyphs(name))
            strings_add(arena, &names, name);
    }
    if (names.count)
        strings_add_format(
            arena, warnings,
            "pdflatex lacks some letters of %s, and prints their codes in gaps.tex and table.tex. "
            "Use lualatex or xelatex with a font that has them.",
            strings_abridged(arena, names));
}

Strings warnings_of(const Analysis *analysis) {
    Strings warnings = {0};
    if (analysis->effects.axes.count > 0)
        add_lack_of_power(analysis, &warnings);
    warn_about_instances(analysis->study, &warnings);
    warn_about_runs(analysis->study, &warnings);
    warn_about_untimed(analysis->study, &warnings);
    warn_about_published(analysis->study, &warnings);
    warn_about_letters(analysis, &warnings);
    return warnings;
}
