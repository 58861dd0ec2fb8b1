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

/* More blocks would cost their square and add little. */
enum { MOST_BLOCKS_FOR_SPHERICITY = 100 };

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

/* Selecting is much faster than sorting. It reorders the values. */
static double quantile(double *values, size_t count, double share) {
    const double position = share * (double)(count - 1);
    const size_t below = (size_t)position;
    const double lower = gsl_stats_select(values, 1, count, below);
    if (below + 1 == count)
        return lower;
    const double upper = gsl_stats_min(values + below + 1, 1, count - below - 1);
    return lower + (position - (double)below) * (upper - lower);
}

Quartiles quartiles_of(Sample sample) {
    Arena scratch = {0};
    const size_t count = (size_t)sample.count;
    double *values = memcpy(NEW(&scratch, double, count), sample.values, sizeof(double) * count);
    Quartiles quartiles = {0};
    gsl_stats_minmax(&quartiles.lowest, &quartiles.highest, values, 1, count);
    quartiles.lower = quantile(values, count, 0.25);
    quartiles.median = quantile(values, count, 0.5);
    quartiles.upper = quantile(values, count, 0.75);
    arena_release(&scratch);
    return quartiles;
}

static int by_key(const void *left, const void *right, void *context) {
    const double *keys = context;
    const int a = *(const int *)left;
    const int b = *(const int *)right;
    if (keys[a] != keys[b])
        return keys[a] < keys[b] ? -1 : 1;
    return a - b;
}

void sort_by_keys(int *indices, int count, const double *keys) {
    if (count > 0)
        qsort_r(indices, (size_t)count, sizeof *indices, by_key, (void *)keys);
}

/* Of the difference of two means. Each side must have two values. */
typedef struct {
    double error;
    double freedom; /* by Welch and Satterthwaite; 0 without any error */
} Uncertainty;

static Uncertainty uncertainty_of(Sample x, Sample y) {
    const double vx = gsl_stats_variance(x.values, 1, (size_t)x.count) / x.count;
    const double vy = gsl_stats_variance(y.values, 1, (size_t)y.count) / y.count;
    if (vx + vy == 0)
        return (Uncertainty){0, 0};
    const double share = vx / (vx + vy);
    const double freedom = 1 / (share * share / (x.count - 1) + (1 - share) * (1 - share) / (y.count - 1));
    return (Uncertainty){sqrt(vx + vy), freedom};
}

Interval welch_interval(Sample x, Sample y) {
    const double difference = sample_mean(x) - sample_mean(y);
    if (x.count < 2 || y.count < 2)
        return (Interval){difference, NAN, NAN};
    const Uncertainty uncertainty = uncertainty_of(x, y);
    if (uncertainty.error == 0)
        return (Interval){difference, difference, difference};
    const double margin = gsl_cdf_tdist_Qinv(SIGNIFICANCE / 2, uncertainty.freedom) * uncertainty.error;
    return (Interval){difference, difference - margin, difference + margin};
}

double welch_p(Sample x, Sample y) {
    const double distance = fabs(sample_mean(x) - sample_mean(y));
    if (x.count < 2 || y.count < 2 || distance == 0)
        return 1;
    const Uncertainty uncertainty = uncertainty_of(x, y);
    if (uncertainty.error == 0)
        return 0;
    return 2 * gsl_cdf_tdist_Q(distance / uncertainty.error, uncertainty.freedom);
}

typedef struct {
    double mean;
    double error; /* NAN for a single pair */
} MeanDifference;

static MeanDifference mean_difference(const double *x, const double *y, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += x[i] - y[i];
    const double mean = sum / count;
    double squares = 0;
    for (int i = 0; i < count; i++)
        squares += pow(x[i] - y[i] - mean, 2);
    return (MeanDifference){mean, count > 1 ? sqrt(squares / count / (count - 1)) : NAN};
}

Interval student_interval(const double *x, const double *y, int count) {
    const MeanDifference difference = mean_difference(x, y, count);
    const double margin =
        count > 1 ? gsl_cdf_tdist_Qinv(SIGNIFICANCE / 2, count - 1) * difference.error : NAN;
    return (Interval){difference.mean, difference.mean - margin, difference.mean + margin};
}

double paired_p_of_higher(const double *x, const double *y, int count) {
    const MeanDifference difference = mean_difference(x, y, count);
    if (count < 2)
        return 1;
    if (difference.error == 0)
        return difference.mean > 0 ? 0 : 1;
    return gsl_cdf_tdist_Q(difference.mean / difference.error, count - 1);
}

double f_test(double f_value, double freedom, double error_freedom) {
    if (isinf(f_value))
        return 0;
    return gsl_cdf_fdist_Q(f_value, freedom, error_freedom);
}

double sphericity(const double *values, int rows, int row_length, int blocks, int freedom) {
    const int used = MIN(blocks, MOST_BLOCKS_FOR_SPHERICITY);
    /* Two blocks show nothing of it, so the worst is assumed. */
    if (freedom == 1 || used < 3)
        return 1.0 / freedom;
    Arena arena = {0};
    double *products = NEW(&arena, double, used *used);
    double *centred = NEW(&arena, double, used);
    for (int row = 0; row < rows; row++) {
        double mean = 0;
        for (int a = 0; a < used; a++) {
            centred[a] = values[row * row_length + a * blocks / used];
            mean += centred[a] / used;
        }
        for (int a = 0; a < used; a++) {
            centred[a] -= mean;
            for (int b = 0; b <= a; b++)
                products[a * used + b] += centred[a] * centred[b];
        }
    }
    double trace = 0;
    double squares = 0;
    for (int a = 0; a < used; a++) {
        trace += products[a * used + a];
        for (int b = 0; b <= a; b++)
            squares += (a == b ? 1 : 2) * pow(products[a * used + b], 2);
    }
    arena_release(&arena);
    const double directions = trace * trace / squares;
    if (squares == 0 || directions >= used - 1)
        return 1;
    return fmin(1, fmax(1, (used * directions - 2) / (used - 1 - directions)) / freedom);
}

double replace_by_ranks(double *values, int count) {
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
    const double ties = replace_by_ranks(ranks, total);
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
    const double ties = replace_by_ranks(ranks, count);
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

/* `ranks` gets them as [treatment][block]. */
static double friedman_statistic(const double *values, int blocks, int treatments, double *ranks,
                                 double *mean_ranks) {
    Arena arena = {0};
    double *row = NEW(&arena, double, treatments);
    double ties = 0;
    for (int block = 0; block < blocks; block++) {
        memcpy(row, values + block * treatments, sizeof(double) * (size_t)treatments);
        ties += replace_by_ranks(row, treatments);
        for (int i = 0; i < treatments; i++)
            ranks[i * blocks + block] = row[i];
    }
    arena_release(&arena);
    const double k = treatments;
    const double untied = 1 - ties / (blocks * k * (k * k - 1));
    double spread = 0;
    for (int i = 0; i < treatments; i++) {
        double sum = 0;
        for (int block = 0; block < blocks; block++)
            sum += ranks[i * blocks + block];
        mean_ranks[i] = sum / blocks;
        spread += pow(mean_ranks[i] - (k + 1) / 2, 2);
    }
    return untied > ALL_TIED ? 12 * blocks * spread / (k * (k + 1)) / untied : 0;
}

double friedman_test(const double *values, int blocks, int treatments, double *mean_ranks) {
    Arena arena = {0};
    double *ranks = NEW(&arena, double, blocks *treatments);
    const double statistic = friedman_statistic(values, blocks, treatments, ranks, mean_ranks);
    arena_release(&arena);
    return gsl_cdf_chisq_Q(statistic, treatments - 1);
}

double friedman_test_of_relatives(const double *values, int blocks, int treatments) {
    Arena arena = {0};
    double *ranks = NEW(&arena, double, blocks *treatments);
    const double statistic =
        friedman_statistic(values, blocks, treatments, ranks, NEW(&arena, double, treatments));
    const double spread = sphericity(ranks, treatments, blocks, blocks, treatments - 1);
    arena_release(&arena);
    return gsl_cdf_chisq_Q(spread * statistic, spread * (treatments - 1));
}
