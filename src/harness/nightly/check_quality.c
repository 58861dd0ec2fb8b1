/* Whether a row's costs have risen or fallen. Tonight is tested alone, and then with the nights before it. */
#include "nightly/check.h"
#include "nightly/shift.h"

#include <math.h>
#include <string.h>

/* The tests of several nights, and those of a variant's rows together, each take this share of the level. */
static const double SHARE_OF_FURTHER_TESTS = 0.15;

/* Once a loss is certain, this p picks the rows and the nights that it covers. */
static const double HINT_OF_A_LOSS = 0.15;

/* A loss stands while its nights have this p, and tonight keeps this share of it. */
static const double STANDING_LOSS = 0.01;
static const double SHARE_THAT_REMAINS = 0.4;

/* A lucky commit that became the baseline would turn every later night red. */
static const double LASTING_GAIN = 2e-4;

/* Below this p, more seeds might show a loss. */
static const double LEANING = 0.6;

static bool is_comparable(const Check *check) {
    return check->now->results.count > 0 && check->baseline.costs.count > 0;
}

static bool is_flagged(const Check *check) {
    return check->baseline.open[REGRESSION_WORSE].is_open;
}

static bool is_among(const Measurement *night, Measurements nights) {
    FOR_EACH (other, nights)
        if (*other == night)
            return true;
    return false;
}

/* Tonight and so many nights before it, against the rest of the baseline. False if a side would be short. */
static bool split_nights(Arena *arena, const Check *check, int nights_before, Sides *sides) {
    const Measurements *recent = &check->baseline.recent;
    *sides = (Sides){0};
    if (nights_before > recent->count)
        return false;
    for (int i = recent->count - nights_before; i < recent->count; i++)
        *PUSH(arena, sides->later) = recent->items[i];
    FOR_EACH (night, check->baseline.costs)
        if (!is_among(*night, sides->later))
            *PUSH(arena, sides->earlier) = *night;
    *PUSH(arena, sides->later) = check->now;
    return sides->earlier.count > 0;
}

static Shift shift_tonight(Arena *arena, const Check *check) {
    Sides sides;
    split_nights(arena, check, 0, &sides);
    const Shift unpaired = shift_of(sides);
    if (check->changed_seeds == 0)
        return unpaired;
    const Shift paired = shift_of_pairs(check->now, check->baseline.by_seed);
    return paired.p < unpaired.p ? paired : unpaired;
}

static bool still_shows(Shift tonight, Shift stretch) {
    return stretch.effect > 0 && tonight.effect > SHARE_THAT_REMAINS * stretch.effect;
}

static bool gain_lasts(Arena *arena, const Check *check) {
    Sides sides;
    if (check->baseline.nights_better < STRETCH_NIGHTS - 1)
        return false;
    if (!split_nights(arena, check, STRETCH_NIGHTS - 1, &sides))
        return false;
    return shift_of(sides).p < LASTING_GAIN;
}

static bool repeats_its_results(const Check *check) {
    return check->shared_seeds == check->now->results.count && check->changed_seeds == 0;
}

static const char *doubt_of(Arena *arena, const Check *check, double level) {
    if (check->baseline.costs_unverified)
        return "the baseline is unverified, since the first one cannot be compared with this machine's "
               "runs; "
               "give 'nightly: {build: ...}', or use --accept";
    if (check->quality != VERDICT_NO_EVIDENCE || repeats_its_results(check))
        return NULL;
    if (!is_powerless(check->now, check->baseline.costs, level))
        return NULL;
    return string_format(arena, "too few seeds for any loss to be significant (%d now, %d in the baseline)",
                         check->now->results.count, most_seeds(check->baseline.costs));
}

/* Changed results are a finding as it is, so a strict level would only withhold their direction. */
static void judge_tonight(Arena *arena, Check *check, Shift tonight, double level, int family) {
    const double own_level = check->changed_seeds > 0 ? SIGNIFICANCE : level;
    check->quality = VERDICT_NO_EVIDENCE;
    if (check->p_quality < own_level)
        check->quality = tonight.effect > 0 ? VERDICT_WORSE : VERDICT_BETTER;
    check->leans_worse = tonight.effect > 0 && tonight.p < LEANING;
    check->quality_doubt = doubt_of(arena, check, own_level / family);
    check->judgement.marks[MARK_BETTER] = check->quality == VERDICT_BETTER;
    check->judgement.marks[MARK_QUALITY_BASELINE] =
        check->quality == VERDICT_BETTER && gain_lasts(arena, check);
    Answer *answer = &check->answers[REGRESSION_WORSE];
    if (check->quality == VERDICT_WORSE)
        *answer = ANSWER_FOUND;
    else if (check->quality_doubt)
        *answer = ANSWER_OPEN;
    else
        *answer = ANSWER_CLEAR;
}

typedef struct {
    Check *check;
    Shift tonight;
    Sides sides; /* of the stretch being tested */
    Shift stretch;
} Candidate;

typedef LIST(Candidate) Candidates;

static void flag(Check *check) {
    check->quality = VERDICT_WORSE;
    check->answers[REGRESSION_WORSE] = ANSWER_FOUND;
}

/* A loss began with the first of the latest nights that each show it. */
static int count_nights_unnoticed(Arena *arena, const Candidate *candidate) {
    int nights = 0;
    Sides sides;
    while (split_nights(arena, candidate->check, nights + 1, &sides)) {
        sides.later.count = 1;
        const Shift night = shift_of(sides);
        if (night.p >= HINT_OF_A_LOSS || !still_shows(night, candidate->tonight))
            break;
        nights++;
    }
    return nights;
}

static bool is_variant_worse(Arena *arena, const Candidates *candidates, const char *variant, double level) {
    LIST(Sides) rows = {0};
    FOR_EACH (candidate, *candidates)
        if (candidate->sides.earlier.count && strcmp(candidate->check->now->variant, variant) == 0)
            *PUSH(arena, rows) = candidate->sides;
    if (rows.count < 2)
        return false;
    const Shift together = shift_together(rows.items, rows.count);
    return together.effect > 0 && together.p < level;
}

static Strings variants_among(Arena *arena, const Candidates *candidates) {
    Strings variants = {0};
    FOR_EACH (candidate, *candidates)
        strings_add_once(arena, &variants, candidate->check->now->variant);
    return variants;
}

static void test_variants(Arena *arena, const Candidates *candidates, double level) {
    Candidates hinting = {0};
    FOR_EACH (candidate, *candidates)
        if (candidate->sides.earlier.count && candidate->stretch.p < HINT_OF_A_LOSS)
            *PUSH(arena, hinting) = *candidate;
    const double variant_level = level / variants_among(arena, candidates).count;
    const Strings suspects = variants_among(arena, &hinting);
    FOR_EACH (variant, suspects) {
        if (!is_variant_worse(arena, candidates, *variant, variant_level))
            continue;
        FOR_EACH (candidate, hinting)
            if (strcmp(candidate->check->now->variant, *variant) == 0)
                flag(candidate->check);
    }
}

/* A row that is worse by itself stays out of the test of the others. */
static void test_stretch(Arena *arena, Candidates *candidates, int nights_before, double level) {
    FOR_EACH (candidate, *candidates) {
        candidate->stretch = (Shift){0, 1};
        if (!split_nights(arena, candidate->check, nights_before, &candidate->sides))
            continue;
        candidate->stretch = nights_before ? shift_of(candidate->sides) : candidate->tonight;
        if (!still_shows(candidate->tonight, candidate->stretch))
            candidate->stretch.p = 1;
        if (candidate->stretch.p < level / candidates->count)
            flag(candidate->check);
        if (candidate->check->quality == VERDICT_WORSE)
            candidate->sides = (Sides){0};
    }
    test_variants(arena, candidates, level);
}

/* One fix usually mends all flagged rows, and one of them will then look bad by chance. So a row that tonight
 * does not show the loss by itself keeps it only while the flagged rows do on the whole. */
static void keep_standing_losses(Arena *arena, Candidates *flagged) {
    Shift tonight = {0};
    Shift stretch = {0};
    FOR_EACH (row, *flagged) {
        row->stretch = (Shift){0, 1};
        if (split_nights(arena, row->check, row->check->baseline.recent.count, &row->sides))
            row->stretch = shift_of(row->sides);
        tonight.effect += row->tonight.effect;
        stretch.effect += row->stretch.effect;
    }
    FOR_EACH (row, *flagged) {
        Answer *answer = &row->check->answers[REGRESSION_WORSE];
        if (*answer != ANSWER_CLEAR || row->stretch.p >= STANDING_LOSS)
            continue;
        if (!still_shows(row->tonight, row->stretch))
            continue;
        if (still_shows(tonight, stretch) || row->tonight.p < STANDING_LOSS)
            *answer = ANSWER_OPEN;
    }
}

static void explain_obstacle(Arena *arena, Check *check) {
    const Measurement *standard = check->baseline.standard;
    if (!standard || check->now->results.count == 0)
        return;
    const char *obstacle =
        obstacle_text(arena, &check->now->circumstances, &standard->circumstances, COMPARE_COSTS);
    check->quality = VERDICT_NOT_COMPARABLE;
    check->quality_doubt = string_format(arena, "not comparable, since %s", obstacle);
}

void check_quality(Arena *arena, Checks *checks, double level) {
    Shift *tonight = NEW(arena, Shift, checks->count);
    double *p = NEW(arena, double, checks->count);
    int family = 0;
    for (int i = 0; i < checks->count; i++) {
        p[i] = NAN;
        if (!is_comparable(&checks->items[i]))
            continue;
        tonight[i] = shift_tonight(arena, &checks->items[i]);
        p[i] = tonight[i].p;
        family++;
    }
    holm_adjust(p, checks->count);
    Candidates candidates = {0};
    Candidates flagged = {0};
    for (int i = 0; i < checks->count; i++) {
        Check *check = &checks->items[i];
        check->p_quality = p[i];
        if (!is_comparable(check)) {
            explain_obstacle(arena, check);
            continue;
        }
        judge_tonight(arena, check, tonight[i], level, family);
        if (repeats_its_results(check))
            continue;
        Candidates *list = is_flagged(check) ? &flagged : &candidates;
        *PUSH(arena, *list) = (Candidate){.check = check, .tonight = tonight[i]};
    }
    keep_standing_losses(arena, &flagged);
    for (int nights_before = 0; nights_before < STRETCH_NIGHTS; nights_before++)
        test_stretch(arena, &candidates, nights_before, SHARE_OF_FURTHER_TESTS * level);
    FOR_EACH (candidate, candidates)
        if (candidate->check->quality == VERDICT_WORSE)
            candidate->check->nights_unnoticed = count_nights_unnoticed(arena, candidate);
}
