#ifndef PROBLEM_INSTANCE_H
#define PROBLEM_INSTANCE_H

#include "base/error.h"
#include "problem/cost_unit.h"

#include <qap/problem.h>

struct qap_instance {
    int n;
    int64_t *a;       /* between sites */
    int64_t *b;       /* between firms */
    int64_t *linear;  /* [site][firm], added for each placement; may be NULL */
    int64_t constant; /* added to every cost */
    CostUnit unit;
    /* Both give the firm on each site, and may be NULL. */
    int *fixed; /* QAP_FREE where the search chooses. Only solve.c and the bound heed it; see
                   part_of_free_sites */
    int *start;
};

typedef enum { SIDE_SITES, SIDE_FIRMS } Side;

static inline const int64_t *instance_matrix(const qap_instance *instance, Side side) {
    return side == SIDE_SITES ? instance->a : instance->b;
}

/* Both matrices are zero, and b directly follows a. Fill them, then call instance_check_range. */
qap_instance *instance_allocate(int64_t n, qap_error *error);
/* Adds a linear term of zeros. */
bool instance_add_linear(qap_instance *instance, qap_error *error);
bool instance_check_size(int64_t n, qap_error *error);

/* Costs must stay below 2^62 in magnitude, so that the difference of two also fits 64 bits. */
bool instance_check_range(const qap_instance *instance, qap_error *error);

static inline bool instance_too_precise(qap_error *error) {
    return bad_input(error,
                     "with so many decimals, exact costs could overflow 64 bits; round the entries to fewer");
}

/* What a firm costs on a site, whatever the others do. */
static inline int64_t instance_own_cost(const qap_instance *instance, int site, int firm) {
    const int n = instance->n;
    const int64_t diagonal = instance->a[site * n + site] * instance->b[firm * n + firm];
    return instance->linear ? diagonal + instance->linear[site * n + firm] : diagonal;
}

/* Such as "a linear term": what QAPLIB's two matrices cannot say of it. NULL if there is nothing. */
const char *instance_extension(const qap_instance *instance);

bool matrix_is_symmetric(const int64_t *matrix, int n);
bool matrix_has_constant_diagonal(const int64_t *matrix, int n);
/* Off the diagonal and measured from the lowest entry: the variance over the squared mean; 0 if constant. */
double matrix_dispersion(const int64_t *matrix, int n);
int64_t matrix_lowest(const int64_t *matrix, int n, bool on_diagonal);

/* The matrix with fewer entries above its lowest, read as a graph whose nodes go to the places of the other.
 */
typedef struct {
    bool nodes_are_sites;
    const int64_t *weights;
    const int64_t *distances;
    int entries; /* of the weights: those off the diagonal that are not the lowest */
} SparseSide;

SparseSide instance_sparse_side(const qap_instance *instance);

/* A row has few such entries on average, and for a small share of the others. */
enum { MOST_MEAN_NEIGHBOURS = 12 };
bool side_is_sparse(SparseSide side, int n);

void invert_permutation(const int *permutation, int n, int *inverse);

/* Puts the missing firms, in order, on the sites that are QAP_FREE. */
void complete_permutation(int *firm_at, int n);

#endif
