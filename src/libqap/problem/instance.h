#ifndef PROBLEM_INSTANCE_H
#define PROBLEM_INSTANCE_H

#include "base/error.h"

#include <qap/instance.h>

struct qap_instance {
    int n;
    int64_t *a; /* between sites */
    int64_t *b; /* between firms */
};

/* Both matrices are zero, and b directly follows a. Fill them, then call instance_check_range. */
qap_instance *instance_allocate(int64_t n, qap_error *error);
bool instance_check_size(int64_t n, qap_error *error);

/* Costs must stay below 2^62 in magnitude, so that the difference of two also fits 64 bits. */
bool instance_check_range(const qap_instance *instance, qap_error *error);

bool matrix_is_symmetric(const int64_t *matrix, int n);
bool matrix_has_constant_diagonal(const int64_t *matrix, int n);
/* Off the diagonal and measured from the lowest entry: the variance over the squared mean; 0 if constant. */
double matrix_dispersion(const int64_t *matrix, int n);
int64_t matrix_lowest(const int64_t *matrix, int n, bool on_diagonal);

void invert_permutation(const int *permutation, int n, int *inverse);

#endif
