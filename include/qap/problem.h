/* Problems beyond QAPLIB's form: decimals, spare sites, a linear term, fixed firms, a start and maximising.
 *
 * Each becomes an instance with n = sites, whose whole-numbered cost is minimised. In its permutations, a
 * number from `firms` up stands for an empty site. */
#ifndef QAP_PROBLEM_H
#define QAP_PROBLEM_H

#include <qap/instance.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

#define QAP_FREE (-1)

/* Stored by rows. An entry stands for entry / 10^decimals, so 250 with two decimals is 2.5. */
typedef struct qap_matrix {
    const int64_t *entries;
    int decimals;
} qap_matrix;

/* With s[f] the site of firm f, its value is the sum of flows[f][g] * distances[s[f]][s[g]] and of
 * linear[f][s[f]]. */
typedef struct qap_problem {
    int firms;
    int sites;            /* at least as many */
    qap_matrix flows;     /* firms by firms */
    qap_matrix distances; /* sites by sites */
    qap_matrix linear;    /* firms by sites; its entries may be NULL */
    const int *fixed;     /* for each firm its site or QAP_FREE; may be NULL */
    const int *start;     /* for each firm its site; may be NULL. No answer is worse */
    bool maximise;
} qap_problem;

/* Copies all that it needs. */
QAP_API qap_instance *qap_problem_instance(const qap_problem *problem, qap_error *error);

/* As qap_instance_read, but the entries may have decimals. */
QAP_API qap_instance *qap_problem_read(const char *path, qap_error *error);

/* A cost in the problem's own units. Exactly, it is cost / 10^decimals, negated when maximising. */
QAP_API double qap_problem_value(const qap_instance *instance, int64_t cost);
QAP_API int qap_problem_decimals(const qap_instance *instance);

/* From a permutation, the site of each of the first `firms` firms. */
QAP_API void qap_problem_sites(const qap_instance *instance, const int *permutation, int firms, int *sites);

typedef enum qap_metric { QAP_RECTILINEAR, QAP_EUCLIDEAN } qap_metric;

/* From `count` rows of x and y, writes count * count distances, rounded to `decimals`. */
QAP_API bool qap_problem_distances(qap_matrix points, int count, qap_metric metric, int decimals,
                                   int64_t *distances, qap_error *error);

/* The Gilmore-Lawler bound, below which no cost lies. It takes O(n^3): about a second at n = 1000. */
QAP_API bool qap_lower_bound(const qap_instance *instance, int64_t *bound, qap_error *error);

#ifdef __cplusplus
}
#endif
#endif
