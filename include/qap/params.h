#ifndef QAP_PARAMS_H
#define QAP_PARAMS_H

#include <qap/error.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct qap_params qap_params;

/* The paper's values; NULL when memory runs out. */
QAP_API qap_params *qap_params_create(void);

/* `value` is a choice, a number or an expression in n. An expression's range is checked by qap_solve. */
QAP_API bool qap_params_set(qap_params *params, const char *name, const char *value, qap_error *error);

/* Replaces all values by those of a shipped config, such as "paper" or "strong". */
QAP_API bool qap_params_load(qap_params *params, const char *config, qap_error *error);

QAP_API void qap_params_free(qap_params *params);

#ifdef __cplusplus
}
#endif
#endif
