/* The table of swap costs that our own searches run on, for a heuristic of yours.
 *
 * A swap exchanges the firms on two sites. Pricing one takes O(1) and making one O(n^2). A table belongs to
 * one thread, and gives the same answers on every kernel. */
#ifndef QAP_SWAPS_H
#define QAP_SWAPS_H

#include <qap/instance.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

#define QAP_MAX_TENURE 1000000

typedef struct qap_swaps qap_swaps;

typedef struct qap_swap {
    int first, second; /* sites, with first < second */
    int64_t change;    /* of the cost */
} qap_swap;

/* Stands on the identity. The instance needs n >= 2 and must outlive the table. `kernel` is as in
 * qap_options; NULL is the fastest. */
QAP_API qap_swaps *qap_swaps_create(const qap_instance *instance, int longest_tenure, const char *kernel,
                                    qap_error *error);
QAP_API void qap_swaps_free(qap_swaps *swaps);

/* Stands on a permutation, with nothing tabu. It costs about as much as n / 2 swaps. */
QAP_API bool qap_swaps_start(qap_swaps *swaps, const int *permutation, qap_error *error);

/* The firm on each site. It changes with every swap. */
QAP_API const int *qap_swaps_permutation(const qap_swaps *swaps);
QAP_API int64_t qap_swaps_cost(const qap_swaps *swaps);

/* What a swap would add to the cost. Here and below, sites must be from 0 to n - 1. */
QAP_API int64_t qap_swaps_price(qap_swaps *swaps, int first, int second);

/* The swap with the lowest change, tabu or not. It is not made. */
QAP_API qap_swap qap_swaps_best(qap_swaps *swaps);

/* Makes a swap, and bans each firm from the site that it left for `tenure` swaps; 0 bans nothing. A tenure
 * above the longest counts as the longest. */
QAP_API void qap_swaps_make(qap_swaps *swaps, int first, int second, int tenure);

/* Makes the best swap that is not tabu, or that leads below the cost `aspiration`. A swap is tabu when it
 * would put both firms on sites that they are banned from. If all are, the best is made. */
QAP_API qap_swap qap_swaps_tabu_step(qap_swaps *swaps, int tenure, int64_t aspiration);

#ifdef __cplusplus
}
#endif

#endif
