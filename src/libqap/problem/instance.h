#ifndef PROBLEM_INSTANCE_H
#define PROBLEM_INSTANCE_H

#include "base/error.h"

#include <qap/instance.h>

struct qap_instance {
    int n;
    int64_t *a;      /* between sites */
    int64_t *b;      /* between firms */
    int64_t *linear; /* [site][firm], added for each placement; may be NULL. Only parts have one */
};

/* Both matrices are zero, and b directly follows a. Fill them, then call instance_check_range. */
qap_instance *instance_allocate(int64_t n, qap_error *error);
bool instance_check_size(int64_t n, qap_error *error);

/* Costs must stay below 2^62 in magnitude, so that the difference of two also fits 64 bits. */
bool instance_check_range(const qap_instance *instance, qap_error *error);

/* What a firm costs on a site, whatever the others do. */
static inline int64_t instance_own_cost(const qap_instance *instance, int site, int firm) {
    const int n = instance->n;
    const int64_t diagonal = instance->a[site * n + site] * instance->b[firm * n + firm];
    return instance->linear ? diagonal + instance->linear[site * n + firm] : diagonal;
}

bool matrix_is_symmetric(const int64_t *matrix, int n);
bool matrix_has_constant_diagonal(const int64_t *matrix, int n);
/* Off the diagonal and measured from the lowest entry: the variance over the squared mean; 0 if constant. */
double matrix_dispersion(const int64_t *matrix, int n);
int64_t matrix_lowest(const int64_t *matrix, int n, bool on_diagonal);

void invert_permutation(const int *permutation, int n, int *inverse);

#endif
