#ifndef QAP_SOLVE_H
#define QAP_SOLVE_H

#include <qap/instance.h>
#include <qap/params.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The first limit reached ends a run. Zero means no limit; at least one must be set. */
typedef struct qap_budget {
    int64_t iterations;
    int64_t steps;
    double seconds; /* CPU time of the calling thread */
    bool has_target;
    int64_t target;
} qap_budget;

/* A cost and the work done up to it. Building the first population counts as iteration 0. */
typedef struct qap_progress {
    int64_t cost;
    int64_t iterations;
    int64_t steps;
    double seconds;
} qap_progress;

typedef struct qap_options {
    uint64_t seed;
    qap_budget budget;
    const char *kernel; /* NULL, "auto", or a name such as "portable" or "avx2" */
    void (*on_improvement)(const qap_progress *progress, void *context); /* may be NULL */
    bool (*should_stop)(void *context); /* may be NULL; polled every few milliseconds */
    void *context;
} qap_options;

/* Writes the best permutation found (n entries) and its cost. NULL `params` means the paper's.
 * `permutation` is also current during on_improvement, and `result` during should_stop. */
QAP_API bool qap_solve(const qap_instance *instance, const qap_params *params, const qap_options *options,
                       int *permutation, qap_progress *result, qap_error *error);

QAP_API const char *qap_version(void);

#ifdef __cplusplus
}
#endif
#endif
