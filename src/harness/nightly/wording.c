#include "nightly/wording.h"

#include <math.h>

static const char *const REGRESSION_SENTENCES[] = {
    "Results changed for the same seeds", "Quality became significantly worse", "The code became slower"};

static const char *changed_seeds_text(Arena *arena, const Check *check) {
    if (check->shared_seeds == 0)
        return "";
    return string_format(arena, "%d of %d", check->changed_seeds, check->shared_seeds);
}

Table checks_table(Arena *arena, const Checks *checks) {
    Table table = table_with(
        arena, "instance,variant,seeds changed,cost before,cost now,quality,p (Holm),time ratio,findings");
    FOR_EACH (check, *checks) {
        table_text(&table, check->now->instance);
        table_text(&table, check->now->variant);
        table_text(&table, changed_seeds_text(arena, check));
        const double cost_before = check->before ? mean_cost(check->before) : NAN;
        const CostUnit unit = check->now->unit;
        table_number(&table, fixed_text(arena, cost_as_figure(unit, cost_before), unit.decimals + 1));
        table_number(&table,
                     fixed_text(arena, cost_as_figure(unit, mean_cost(check->now)), unit.decimals + 1));
        table_text(&table, VERDICT_NAMES[check->quality]);
        table_number(&table, significant_text(arena, check->p_quality, 2));
        table_number(&table, fixed_text(arena, check->time_ratio, 2));
        table_text(&table, regressions_text(arena, check->found));
        table.fields.items[table.fields.count - 1].bold = true;
    }
    return table;
}

const char *regression_sentence(Arena *arena, const Checks *checks, Regression regression) {
    Strings names = {0};
    FOR_EACH (check, *checks)
        if (check->found[regression])
            strings_add(arena, &names,
                        string_format(arena, "%s (%s)", check->now->instance, check->now->variant));
    if (names.count == 0)
        return NULL;
    return string_format(arena, "%s: %s.", REGRESSION_SENTENCES[regression], strings_abridged(arena, names));
}

typedef struct {
    int fresh;
    int edited;
    int untimed;
    int too_few_seeds;
    int not_comparable;
    const char *obstacle;
} Unchecked;

static Unchecked count_unchecked(const Checks *checks) {
    Unchecked unchecked = {0};
    FOR_EACH (check, *checks) {
        if (check->too_few_seeds)
            unchecked.too_few_seeds++;
        if (check->quality == VERDICT_NOT_COMPARABLE) {
            unchecked.not_comparable++;
            unchecked.obstacle = check->obstacle;
        }
        if (!check->before)
            unchecked.fresh++;
        else if (!same_parameters(check->now, check->before))
            unchecked.edited++;
        else if (isnan(check->time_ratio))
            unchecked.untimed++;
    }
    return unchecked;
}

const char *all_clear_sentence(const Checks *checks, int failed_runs) {
    const Unchecked unchecked = count_unchecked(checks);
    if (unchecked.not_comparable + unchecked.fresh == checks->count)
        return "No verdict: no row can be compared.";
    if (unchecked.not_comparable)
        return "No regression among the rows that can be compared.";
    if (failed_runs)
        return "No regression among the runs that did not fail.";
    return "No regression.";
}

Strings unchecked_sentences(Arena *arena, const Checks *checks, int pending_runs) {
    const Unchecked unchecked = count_unchecked(checks);
    const int rows = checks->count;
    Strings sentences = {0};
    if (unchecked.not_comparable)
        strings_add(arena, &sentences,
                    string_format(arena, "%d of %d rows are not comparable: %s.", unchecked.not_comparable,
                                  rows, unchecked.obstacle));
    if (unchecked.too_few_seeds) {
        const char *cause = pending_runs ? "Too few seeds have finished, with runs pending" : "Too few seeds";
        strings_add(arena, &sentences,
                    string_format(arena, "%s: in %d of %d rows no loss of quality could be significant.",
                                  cause, unchecked.too_few_seeds, rows));
    }
    if (unchecked.fresh)
        strings_add(
            arena, &sentences,
            string_format(arena,
                          "%d of %d rows have no earlier runs with the same instance, variant and budget.",
                          unchecked.fresh, rows));
    if (unchecked.edited)
        strings_add(
            arena, &sentences,
            string_format(arena,
                          "The parameters differ from the baseline's in %d of %d rows, so a change there "
                          "need not come from the code. Speed is compared only between equal parameters.",
                          unchecked.edited, rows));
    if (unchecked.untimed)
        strings_add(
            arena, &sentences,
            string_format(
                arena,
                "Speed was not compared in %d of %d rows: another CPU or kernel, or runs too short to time.",
                unchecked.untimed, rows));
    return sentences;
}
