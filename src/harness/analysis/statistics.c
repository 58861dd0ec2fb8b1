#include "analysis/statistics.h"

#include "system/memory.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The exact rank-sum test takes the square of (the smaller sample times both), so this is 100 a side. */
enum { EXACT_RANK_SUM_WORK = 20000, EXACT_SIGNED_RANKS = 50 };

static const double CONTINUITY_CORRECTION = 0.5;

/* Below this share of untied ranks, only rounding is left. */
static const double ALL_TIED = 1e-12;

double sample_mean(Sample sample) {
    return gsl_stats_mean(sample.values, 1, (size_t)sample.count);
}

double sample_median(Sample sample) {
    Arena arena = {0};
    double *copy = NEW(&arena, double, sample.count);
    memcpy(copy, sample.values, sizeof(double) * (size_t)sample.count);
    const double median = gsl_stats_median(copy, 1, (size_t)sample.count);
    arena_release(&arena);
    return median;
}

Interval welch_interval(Sample x, Sample y) {
    const double difference = sample_mean(x) - sample_mean(y);
    if (x.count < 2 || y.count < 2)
        return (Interval){difference, NAN, NAN};
    const double vx = gsl_stats_variance(x.values, 1, (size_t)x.count) / x.count;
    const double vy = gsl_stats_variance(y.values, 1, (size_t)y.count) / y.count;
    if (vx + vy == 0)
        return (Interval){difference, difference, difference};
    const double share = vx / (vx + vy);
    const double freedom = 1 / (share * share / (x.count - 1) + (1 - share) * (1 - share) / (y.count - 1));
    const double margin = gsl_cdf_tdist_Qinv(SIGNIFICANCE / 2, freedom) * sqrt(vx + vy);
    return (Interval){difference, difference - margin, difference + margin};
}

/* Replaces values by their ranks, tied ones sharing the mean. Returns the sum of t^3 - t over the ties. */
static double rank(double *values, int count) {
    Arena arena = {0};
    size_t *order = NEW(&arena, size_t, count);
    gsl_sort_index(order, values, 1, (size_t)count);
    double ties = 0;
    int first = 0;
    while (first < count) {
        int end = first + 1;
        while (end < count && values[order[end]] == values[order[first]])
            end++;
        for (int i = first; i < end; i++)
            values[order[i]] = (first + 1 + end) / 2.0;
        ties += pow(end - first, 3) - (end - first);
        first = end;
    }
    arena_release(&arena);
    return ties;
}

static double two_sided_normal(double distance, double variance) {
    if (variance > 0)
        return fmin(1, 2 * gsl_cdf_ugaussian_Q(distance / sqrt(variance)));
    return 1;
}

double smallest_possible_p(int x_count, int y_count) {
    return 2 * exp(-gsl_sf_lnchoose((unsigned)(x_count + y_count), (unsigned)x_count));
}

/* GSL lacks the two exact rank distributions. Here ways[k][s] counts the choices of k of the ranks so far
 * whose doubled sum is s above the least possible. `ranks` must be sorted. */
static double exact_rank_sum_p(const double *ranks, int total, int few, double distance) {
    Arena arena = {0};
    const int width = 2 * few * (total - few) + 1;
    double *ways = NEW(&arena, double, (size_t)(few + 1) * (size_t)width);
    int *reach = NEW(&arena, int, few + 1);
    int least = 0;
    for (int k = 0; k < few; k++)
        least += (int)(2 * ranks[k]);
    ways[0] = 1;
    for (int i = 0; i < total; i++) {
        for (int k = MIN(i + 1, few); k >= MAX(1, few - (total - 1 - i)); k--) {
            const int shift = (int)(2 * ranks[i]) - (int)(2 * ranks[k - 1]);
            const double *restrict from = ways + (k - 1) * width;
            double *restrict to = ways + k * width + shift;
            const int last = MIN(reach[k - 1], width - 1 - shift);
            for (int sum = 0; sum <= last; sum++)
                to[sum] += from[sum];
            reach[k] = last + shift;
        }
    }
    double extreme = 0;
    double all = 0;
    for (int sum = 0; sum < width; sum++) {
        all += ways[few * width + sum];
        if (abs(least + sum - few * (total + 1)) >= 2 * distance)
            extreme += ways[few * width + sum];
    }
    arena_release(&arena);
    return extreme / all;
}

RankSum mann_whitney(Sample x, Sample y) {
    Arena arena = {0};
    const int total = x.count + y.count;
    const int few = MIN(x.count, y.count);
    const double pairs = (double)x.count * y.count;
    double *ranks = NEW(&arena, double, total);
    memcpy(ranks, x.values, sizeof(double) * (size_t)x.count);
    memcpy(ranks + x.count, y.values, sizeof(double) * (size_t)y.count);
    const double ties = rank(ranks, total);
    double u = -(double)x.count * (x.count + 1) / 2;
    for (int i = 0; i < x.count; i++)
        u += ranks[i];
    const double distance = fabs(u - pairs / 2);
    RankSum test = {.a12 = u / pairs};
    if (distance == 0) {
        test.p = 1;
    } else if ((double)few * total <= EXACT_RANK_SUM_WORK) {
        gsl_sort(ranks, 1, (size_t)total);
        test.p = exact_rank_sum_p(ranks, total, few, distance);
    } else {
        const double variance = pairs / 12 * (total + 1 - ties / ((double)total * (total - 1)));
        const double normal_p = two_sided_normal(distance - CONTINUITY_CORRECTION, variance);
        test.p = fmax(normal_p, smallest_possible_p(x.count, y.count));
    }
    arena_release(&arena);
    return test;
}

void holm_adjust(double *p, int count) {
    Arena arena = {0};
    double *keys = NEW(&arena, double, count);
    size_t *order = NEW(&arena, size_t, count);
    int family = 0;
    for (int i = 0; i < count; i++) {
        keys[i] = isnan(p[i]) ? INFINITY : p[i];
        if (!isnan(p[i]))
            family++;
    }
    gsl_sort_index(order, keys, 1, (size_t)count);
    double highest = 0;
    for (int i = 0; i < family; i++) {
        highest = fmax(highest, fmin(1, (family - i) * p[order[i]]));
        p[order[i]] = highest;
    }
    arena_release(&arena);
}

/* Ranks are doubled, which makes those of ties whole. */
static double signed_rank_tail(double statistic, const double *ranks, int count) {
    double ways[EXACT_SIGNED_RANKS * (EXACT_SIGNED_RANKS + 1) + 1] = {1};
    const int limit = (int)(2 * statistic);
    for (int i = 0; i < count; i++) {
        const int added = (int)(2 * ranks[i]);
        for (int sum = limit; sum >= added; sum--)
            ways[sum] += ways[sum - added];
    }
    double tail = 0;
    for (int sum = 0; sum <= limit; sum++)
        tail += ways[sum];
    return ldexp(tail, -count);
}

double wilcoxon_signed_rank(Sample differences, double *direction) {
    Arena arena = {0};
    double *ranks = NEW(&arena, double, differences.count);
    int count = 0;
    for (int i = 0; i < differences.count; i++)
        if (differences.values[i] != 0)
            ranks[count++] = fabs(differences.values[i]);
    const double ties = rank(ranks, count);
    const double total = (double)count * (count + 1) / 2;
    double positive = 0;
    int next = 0;
    for (int i = 0; i < differences.count; i++) {
        if (differences.values[i] > 0)
            positive += ranks[next];
        if (differences.values[i] != 0)
            next++;
    }
    *direction = positive - total / 2;
    double p = 0;
    if (count <= EXACT_SIGNED_RANKS)
        p = fmin(1, 2 * signed_rank_tail(fmin(positive, total - positive), ranks, count));
    else
        p = two_sided_normal(fabs(*direction), total * (2 * count + 1) / 12 - ties / 48);
    arena_release(&arena);
    return p;
}

double friedman_test(const double *values, int blocks, int treatments, double *mean_ranks) {
    Arena arena = {0};
    const size_t row_bytes = sizeof(double) * (size_t)treatments;
    double *ranks = NEW(&arena, double, treatments);
    double ties = 0;
    memset(mean_ranks, 0, row_bytes);
    for (int block = 0; block < blocks; block++) {
        memcpy(ranks, values + block * treatments, row_bytes);
        ties += rank(ranks, treatments);
        for (int i = 0; i < treatments; i++)
            mean_ranks[i] += ranks[i];
    }
    arena_release(&arena);
    const double k = treatments;
    const double untied = 1 - ties / (blocks * k * (k * k - 1));
    double spread = 0;
    for (int i = 0; i < treatments; i++) {
        mean_ranks[i] /= blocks;
        spread += pow(mean_ranks[i] - (k + 1) / 2, 2);
    }
    if (untied > ALL_TIED)
        return gsl_cdf_chisq_Q(12 * blocks * spread / (k * (k + 1)) / untied, k - 1);
    return 1;
}
