#ifndef QAP_ERROR_H
#define QAP_ERROR_H

#if defined(__GNUC__)
#define QAP_API __attribute__((visibility("default")))
#else
#define QAP_API
#endif

typedef enum qap_error_kind { QAP_FAILED = 1, QAP_BAD_INPUT = 2 } qap_error_kind;

/* Filled in when a function returns false or NULL. */
typedef struct qap_error {
    qap_error_kind kind;
    char message[1020];
} qap_error;

#endif
