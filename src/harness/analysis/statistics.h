/* Hypothesis tests: numbers in, numbers out. All p-values are two-sided. */
#ifndef ANALYSIS_STATISTICS_H
#define ANALYSIS_STATISTICS_H

#define SIGNIFICANCE 0.05

typedef struct {
    const double *values;
    int count;
} Sample;

double sample_mean(Sample sample);
double sample_median(Sample sample);

typedef struct {
    double lowest;
    double lower;
    double median;
    double upper;
    double highest;
} Quartiles;

/* The sample must hold a value. */
Quartiles quartiles_of(Sample sample);

/* Sorts indices by the keys that they point to, lowest first. Of equal keys, the lower index is first. */
void sort_by_keys(int *indices, int count, const double *keys);

/* Tied values share the mean rank. Returns the sum of t^3 - t over the groups of t equal values. */
double replace_by_ranks(double *values, int count);

typedef struct {
    double difference;
    /* The bounds are NAN with fewer than two values on a side. */
    double low;
    double high;
} Interval;

/* mean(x) - mean(y), with Welch's 95 % interval. */
Interval welch_interval(Sample x, Sample y);
/* The test that goes with it. It gives 1 with fewer than two values on a side. */
double welch_p(Sample x, Sample y);

/* The mean of x - y, with Student's 95 % interval. */
Interval student_interval(const double *x, const double *y, int count);

/* Student's test that x lies above y, which alone is one-sided. It gives 1 for a single pair. */
double paired_p_of_higher(const double *x, const double *y, int count);

double f_test(double f_value, double freedom, double error_freedom);

/* Huynh and Feldt's factor for the degrees of freedom of a test within blocks: 1 if all directions of the
 * effect vary alike, down to 1 / freedom if they are copies of one. Each row of `values` begins with its
 * blocks. */
double sphericity(const double *values, int rows, int row_length, int blocks, int freedom);

typedef struct {
    double a12; /* P(x > y) + P(x = y) / 2 */
    double p;
} RankSum;

/* The share of all splits of the values whose rank sum lies as far from its mean. Exact, with ties, up to 100
 * values a side; beyond that normal, corrected for ties and continuity. Both samples must hold a value. */
RankSum mann_whitney(Sample x, Sample y);

/* The lowest p that the test can give samples of these sizes without ties. */
double smallest_possible_p(int x_count, int y_count);

/* Adjusts in place; NAN entries are no part of the family. */
void holm_adjust(double *p, int count);

/* Zeros are dropped. Exact up to 50 differences, with ties too;
 * otherwise normal, corrected for ties. `direction` is positive when the positive ranks outweigh the negative
 * ones. */
double wilcoxon_signed_rank(Sample differences, double *direction);

/* `values` has a row for each block. Writes each treatment's mean rank; the lowest value has rank 1. */
double friedman_test(const double *values, int blocks, int treatments, double *mean_ranks);

/* The same p for treatments that may be near copies of each other. */
double friedman_test_of_relatives(const double *values, int blocks, int treatments);

#endif
