#include "report/grid_answers.h"

#include "report/table.h"

#include <math.h>

#define TIMES "\xc3\x97"

enum { MOST_NAMED_PAIRS = 3, MOST_SHOWN_PAIRS = 5, MOST_NAMED_TIES = 2, WHOLE_SHARES_FROM = 10 };
static const double SMALLEST_SHOWN_SHARE = 0.05;

const char *effect_name(Arena *arena, const Effect *effect) {
    if (!effect->other)
        return effect->factor->name;
    return string_format(arena, "%s " TIMES " %s", effect->factor->name, effect->other->name);
}

/* 1 if the gap rises with every value, -1 if it falls with every value, and otherwise 0. */
static int trend_of(const Effect *effect) {
    int rises = 0;
    int falls = 0;
    for (int i = 1; i < effect->levels.count; i++) {
        const double step = effect->levels.items[i].mean_gap - effect->levels.items[i - 1].mean_gap;
        rises += step > GAP_ROUNDING;
        falls += step < -GAP_ROUNDING;
    }
    return (rises > 0) - (falls > 0);
}

const char *effect_direction(Arena *arena, const Effect *effect) {
    if (effect->other || effect->verdict != EFFECT_MATTERS)
        return NULL;
    const Level *best = effect_best_level(effect);
    if (!best)
        return "see levels.csv";
    const char *value = effect->factor->values.items[best->value];
    if (effect->levels.count == 2)
        return string_format(arena, "%s beats %s", value, effect->factor->values.items[1 - best->value]);
    const int trend = effect->factor->is_ordered ? trend_of(effect) : 0;
    if (trend == 0)
        return string_format(arena, "best at %s", value);
    return string_format(arena, "%s is better, best at %s", trend > 0 ? "lower" : "higher", value);
}

const char *effect_share_text(Arena *arena, const Effect *effect) {
    if (isnan(effect->share))
        return "";
    if (effect->share == 0)
        return "0 %";
    if (effect->share < SMALLEST_SHOWN_SHARE)
        return "<0.1 %";
    return string_format(arena, "%.*f %%", effect->share < WHOLE_SHARES_FROM ? 1 : 0, effect->share);
}

EffectList effects_to_show(Arena *arena, const Effects *effects) {
    EffectList shown = {0};
    FOR_EACH (effect, effects->axes)
        *PUSH(arena, shown) = *effect;
    FOR_EACH (effect, effects->pairs)
        if (effect->verdict == EFFECT_MATTERS && shown.count < effects->axes.count + MOST_SHOWN_PAIRS)
            *PUSH(arena, shown) = *effect;
    return shown;
}

static const char *listed(Arena *arena, Strings names, const char *conjunction) {
    if (names.count < 2)
        return strings_join(arena, &names, "");
    const char *last = names.items[--names.count];
    return string_format(arena, "%s %s %s", strings_join(arena, &names, ", "), conjunction, last);
}

/* Such as "a, b and c". */
static const char *in_words(Arena *arena, Strings names) {
    return listed(arena, names, "and");
}

static const char *with_share(Arena *arena, const Effect *effect, bool is_first) {
    const char *direction = effect_direction(arena, effect);
    return string_format(arena, "%s (%s%s%s%s)", effect_name(arena, effect), effect_share_text(arena, effect),
                         is_first ? " of the variation" : "", direction ? "; " : "",
                         direction ? direction : "");
}

/* NULL if nothing does. */
static const char *what_matters(Arena *arena, const Effects *effects) {
    Strings named = {0};
    FOR_EACH (effect, effects->axes)
        if (effect->verdict == EFFECT_MATTERS)
            strings_add(arena, &named, with_share(arena, effect, named.count == 0));
    int pairs = 0;
    FOR_EACH (effect, effects->pairs)
        if (effect->verdict == EFFECT_MATTERS && pairs++ < MOST_NAMED_PAIRS)
            strings_add_format(arena, &named, "the pair %s", with_share(arena, effect, named.count == 0));
    if (pairs > MOST_NAMED_PAIRS)
        strings_add_format(arena, &named, "%d weaker pair%s", pairs - MOST_NAMED_PAIRS,
                           string_plural(pairs - MOST_NAMED_PAIRS));
    if (named.count == 0)
        return NULL;
    return string_format(arena, "What matters: %s.", in_words(arena, named));
}

/* One sentence for each reason. */
static void add_untested(Arena *arena, const Effects *effects, Strings *sentences) {
    Strings reasons = {0};
    FOR_EACH (effect, effects->axes)
        if (effect->reason && strings_find(&reasons, effect->reason) < 0)
            strings_add(arena, &reasons, effect->reason);
    FOR_EACH (reason, reasons) {
        Strings names = {0};
        FOR_EACH (effect, effects->axes)
            if (effect->reason == *reason)
                strings_add(arena, &names, effect->factor->name);
        strings_add_format(arena, sentences, "No verdict on %s: %s.", in_words(arena, names),
                           effects->obstacle ? "the runs are not comparable" : *reason);
    }
}

static bool matters_in_a_pair(const Effects *effects, const Factor *factor) {
    FOR_EACH (pair, effects->pairs)
        if (pair->verdict == EFFECT_MATTERS && (pair->factor == factor || pair->other == factor))
            return true;
    return false;
}

static const char *what_does_not_matter(Arena *arena, const Effects *effects) {
    Strings idle = {0};
    Strings doubtful = {0};
    Strings close = {0};
    const char *alone = "";
    FOR_EACH (effect, effects->axes) {
        if (effect->verdict == EFFECT_NONE)
            strings_add(arena, &idle, effect->factor->name);
        if (effect->verdict != EFFECT_NO_EVIDENCE || effect->reason)
            continue;
        strings_add(arena, &doubtful, effect->factor->name);
        if (effect->p < SIGNIFICANCE)
            strings_add(arena, &close, effect->factor->name);
        if (matters_in_a_pair(effects, effect->factor))
            alone = " alone";
    }
    Strings sentences = {0};
    if (idle.count)
        strings_add_format(arena, &sentences, "%s had no effect at all: the runs are identical.",
                           in_words(arena, idle));
    if (doubtful.count)
        strings_add_format(arena, &sentences, "There is no evidence that %s matters%s.",
                           listed(arena, doubtful, "or"), alone);
    if (close.count)
        strings_add_format(arena, &sentences, "More runs may show an effect of %s.", in_words(arena, close));
    else if (doubtful.count && !what_matters(arena, effects))
        strings_add_format(arena, &sentences, "An effect may still hide in the noise of %d runs a point.",
                           effects->blocks.count);
    add_untested(arena, effects, &sentences);
    return sentences.count ? strings_join(arena, &sentences, " ") : NULL;
}

Strings effect_answers(const Analysis *analysis) {
    Arena *arena = analysis->study->arena;
    const char *sentences[] = {what_matters(arena, &analysis->effects),
                               what_does_not_matter(arena, &analysis->effects)};
    Strings answers = {0};
    for (int i = 0; i < COUNT_OF(sentences); i++)
        if (sentences[i])
            strings_add(arena, &answers, sentences[i]);
    return answers;
}

static const char *expectation_of(Arena *arena, const Winner *winner) {
    if (isnan(winner->expected_gap))
        return "That flatters it, and one run cannot say what to expect on new seeds";
    return string_format(arena, "Expect %s %% on new seeds%s", gap_text(arena, winner->expected_gap),
                         winner->lacks_seeds ? " (a rough figure, from single runs)" : "");
}

static const char *winner_sentence(const Study *study, const Winner *winner) {
    Arena *arena = study->arena;
    const Plan *plan = study->plan;
    const char *label = plan->variants.items[winner->variant].label;
    const char *gap = gap_text(arena, study->overall_gap[winner->variant]);
    const char *expectation = expectation_of(arena, winner);
    if (winner->variant == plan->baseline)
        return string_format(arena, "The winner is the baseline, %s, with a mean gap of %s %%. %s.", label,
                             gap, expectation);
    const char *sentence =
        string_format(arena, "The winner is %s, with a mean gap of %s %%. %s.", label, gap, expectation);
    if (!isfinite(study->overall_gap[plan->baseline]))
        return sentence;
    return string_format(arena, "%s The baseline has %s %%.", sentence,
                         gap_text(arena, study->overall_gap[plan->baseline]));
}

static const char *ties_sentence(const Study *study, const Winner *winner) {
    Arena *arena = study->arena;
    const Plan *plan = study->plan;
    if (winner->ties == 0)
        return "All other settings are worse.";
    Strings names = {0};
    if (winner->is_tied[plan->baseline])
        strings_add(arena, &names, "the baseline");
    for (int place = 0; place < plan->variants.count && names.count < MOST_NAMED_TIES; place++) {
        const int variant = study->ranking[place];
        if (winner->is_tied[variant] && variant != plan->baseline)
            strings_add(arena, &names, plan->variants.items[variant].label);
    }
    if (winner->ties > names.count)
        strings_add_format(arena, &names, "%d more (see ranks.csv)", winner->ties - names.count);
    return string_format(arena, "It cannot be told from %s.", in_words(arena, names));
}

void add_winner_answers(const Analysis *analysis, Strings *answers) {
    const Study *study = analysis->study;
    if (analysis->winner.variant == NO_WINNER)
        return;
    strings_add(study->arena, answers, winner_sentence(study, &analysis->winner));
    strings_add(study->arena, answers, ties_sentence(study, &analysis->winner));
}
