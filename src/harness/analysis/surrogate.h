/* Predicts the score of any point of a grid from noisy scores of some: a Gaussian process whose kernel has a
 * weight for each axis. It needs only + − × ÷ and roots, so every machine predicts alike. */
#ifndef ANALYSIS_SURROGATE_H
#define ANALYSIS_SURROGATE_H

#include "system/memory.h"

/* A place has a coordinate for each axis. Those from 0 to 1 are ordered, so that near ones score alike. Any
 * other is a category, like nothing but itself. */
typedef struct {
    const double *place;
    double score; /* the mean over its seeds; lower is better */
    int seeds;
    int round;
    int group; /* those of one group in one round share their seeds */
} Observation;

typedef struct {
    int axis_count;
    double *weights;   /* by axis, from 0 to 1; then the variances that a seed adds */
    int weighed_count; /* of the observations, when the weights were last chosen */
    const Observation *observations;
    int count;
    double level;     /* the score expected of a point like no other */
    double scale;     /* of all variances */
    double **factor;  /* the rows of the covariance's Cholesky factor */
    double *whitened; /* the scores, divided by that factor */
    double *pulls;    /* and by its transpose */
} Surrogate;

Surrogate surrogate_create(Arena *arena, int axis_count);

/* The observations must last as long as the fit is used. */
void surrogate_fit(Surrogate *surrogate, Arena *arena, const Observation *observations, int count);

double surrogate_predict(const Surrogate *surrogate, const double *place);

/* Writes the positions of `wanted` different places that are worth `seeds` more seeds: the best, and then
 * those that could be better, given what the ones before them will show. */
void surrogate_choose(const Surrogate *surrogate, const double *const *places, int count, int seeds,
                      int wanted, int *chosen);

#endif
