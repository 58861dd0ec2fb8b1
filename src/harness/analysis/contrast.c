#include "analysis/contrast.h"

#include <math.h>

const char *const VERDICT_NAMES[] = {"no data", "no evidence", "better", "worse", "not comparable"};

Contrast contrast_without_data(void) {
    return (Contrast){.interval = {NAN, NAN, NAN},
                      .test = {NAN, NAN},
                      .p_holm = NAN,
                      .smallest_p = NAN,
                      .verdict = VERDICT_NO_DATA};
}

Contrast contrast_not_comparable(const char *reason) {
    Contrast contrast = contrast_without_data();
    contrast.verdict = VERDICT_NOT_COMPARABLE;
    contrast.reason = reason;
    return contrast;
}

Contrast contrast_of(Sample variant, Sample baseline) {
    Contrast contrast = contrast_without_data();
    if (variant.count == 0 || baseline.count == 0)
        return contrast;
    contrast.interval = welch_interval(variant, baseline);
    contrast.test = mann_whitney(variant, baseline);
    contrast.smallest_p = smallest_possible_p(variant.count, baseline.count);
    contrast.verdict = VERDICT_NO_EVIDENCE;
    return contrast;
}

Contrast contrast_of_differences(Sample differences) {
    Contrast contrast = contrast_without_data();
    if (differences.count == 0)
        return contrast;
    int unequal = 0;
    for (int i = 0; i < differences.count; i++)
        if (differences.values[i] != 0)
            unequal++;
    double direction = 0;
    contrast.interval.difference = sample_mean(differences);
    contrast.test.p = wilcoxon_signed_rank(differences, &direction);
    contrast.test.a12 = direction > 0 ? 1 : 0;
    contrast.smallest_p = fmin(ldexp(2, -unequal), 1);
    contrast.verdict = VERDICT_NO_EVIDENCE;
    return contrast;
}

void judge_contrasts(Contrast *contrasts, int count) {
    Arena arena = {0};
    double *p = NEW(&arena, double, count);
    for (int i = 0; i < count; i++)
        p[i] = contrasts[i].test.p;
    holm_adjust(p, count);
    int left = 0;
    for (int i = 0; i < count; i++)
        if (p[i] >= SIGNIFICANCE)
            left++;
    for (int i = 0; i < count; i++) {
        contrasts[i].p_holm = p[i];
        contrasts[i].family_left = left;
        if (p[i] < SIGNIFICANCE)
            contrasts[i].verdict = contrasts[i].test.a12 > 0.5 ? VERDICT_WORSE : VERDICT_BETTER;
    }
    arena_release(&arena);
}

bool contrast_is_powerless(const Contrast *contrast, double smallest_p) {
    return contrast->verdict == VERDICT_NO_EVIDENCE && smallest_p * contrast->family_left >= SIGNIFICANCE;
}
