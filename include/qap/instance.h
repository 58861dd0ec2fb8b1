#ifndef QAP_INSTANCE_H
#define QAP_INSTANCE_H

#include <qap/error.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define QAP_MAX_SIZE 4096

typedef struct qap_instance qap_instance;

/* Copies two n-by-n matrices, stored by rows. Refuses entries whose costs could overflow 64 bits. */
QAP_API qap_instance *qap_instance_create(int n, const int64_t *a, const int64_t *b, qap_error *error);

/* Reads a file in QAPLIB's format, with whole numbers. A third matrix c adds c[i][p[i]] to the cost. */
QAP_API qap_instance *qap_instance_read(const char *path, qap_error *error);

QAP_API void qap_instance_free(qap_instance *instance);
QAP_API int qap_instance_size(const qap_instance *instance);

/* The sum of a[i][k] * b[p[i]][p[k]], where p[i] is the firm on site i. Both count from 0. */
QAP_API int64_t qap_instance_cost(const qap_instance *instance, const int *p);

#ifdef __cplusplus
}
#endif
#endif
