/* Fits several responses by a sum with one coefficient for each group of each grouping. */
#ifndef ANALYSIS_LEAST_SQUARES_H
#define ANALYSIS_LEAST_SQUARES_H

#include "analysis/grouping.h"

typedef struct {
    int rows;
    int width;
    double *values; /* [row][response] */
} Responses;

typedef LIST(Grouping) Groupings;

typedef struct {
    int rank;
    double *residuals; /* [row][response] */
    struct Equations *equations;
} Fit;

/* The work grows with the cube of this: the groups of all groupings but the largest. */
int fit_unknowns(const Groupings *groupings);

/* There must be a grouping, and a row in each group. Coefficients that the rows do not determine are 0. */
Fit fit_of(Arena *arena, const Groupings *groupings, Responses responses);

/* By response, for a group of the first grouping. Only differences between groups have a meaning. */
const double *fit_coefficients(const Fit *fit, int group);

/* The variance of the difference of two such coefficients, if each response value has a variance of 1. */
double fit_variance_of_difference(const Fit *fit, int group, int other);

#endif
